import { assertSupported } from '../../runtime/mustache-js/supported.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { partialsIn } from '../../runtime/syntax/tree.ts'
import { contextualUnsupported, engineUnsupported } from '../diagnostics/catalogue.ts'
import { escapeOf, type LinkedTemplate } from '../graph/template.ts'
import type { Target } from './target.ts'

/** Throws at the first thing in a template that the target's engine cannot render. */
export function assertEngineSupports(template: LinkedTemplate, target: Target): void {
  if (target.engine !== 'mustache.js') return
  const { tree, rules, formatter } = template
  if (!tree.source.host) {
    assertSupported(tree, { ...rules, formatter })
    if (escapeOf(template) !== 'contextual') return
    throw contextualUnsupported(locate(tree.source, { start: 0, end: 0 }), 'mustache.js')
  }
  // An inline template is compiled, and compiled code cannot call a partial that mustache.js renders.
  const [tag] = partialsIn(tree.nodes)
  if (tag) throw engineUnsupported(locate(tree.source, tag), 'partials in inline templates')
}
