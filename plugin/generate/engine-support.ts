import { assertSupported } from '../../runtime/mustache-js/supported.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { partialsIn } from '../../runtime/syntax/tree.ts'
import { engineUnsupported } from '../diagnostics/catalogue.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import type { Target } from './target.ts'

/** Throws at the first thing in a template that the target's engine cannot render. */
export function assertEngineSupports(
  { tree, rules, formatter }: LinkedTemplate,
  target: Target,
): void {
  if (target.engine !== 'mustache.js') return
  if (!tree.source.host) return assertSupported(tree, { ...rules, formatter })
  // An inline template is compiled, and compiled code cannot call a partial that mustache.js renders.
  const [tag] = partialsIn(tree.nodes)
  if (tag) throw engineUnsupported(locate(tree.source, tag), 'partials in inline templates')
}
