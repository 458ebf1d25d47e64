// Names that are valid keys, but are far more likely to be another language's syntax.

import { locate } from '../../runtime/syntax/locate.ts'
import { walk, type Tree } from '../../runtime/syntax/tree.ts'
import { handlebarsSyntax, type TemplateError } from '../diagnostics/catalogue.ts'

/** A key may hold spaces, as in a mail merge, but hardly a quoted word or `key=value` after one. */
const HELPER_CALL = /^\w+\s(?:.*\s)?(?:"[^"]*"|'[^']*'|\w+=\S+)(?:\s|$)/

export function nameWarnings({ source, nodes }: Tree): TemplateError[] {
  const warnings: TemplateError[] = []
  walk(nodes, (node) => {
    if (node.type !== 'variable' && node.type !== 'section') return
    const warn = (habit: string, instead: string): void =>
      void warnings.push(handlebarsSyntax(locate(source, node), habit, instead))
    const prefix = /^(\.\.?\/)+/.exec(node.name)?.[0]
    if (prefix) {
      const name = node.name.slice(prefix.length)
      warn(
        `a name with "${prefix}"`,
        `Names are looked up in outer contexts too, so write "${name}".`,
      )
    } else if (node.name.length < 200 && HELPER_CALL.test(node.name))
      warn('a tag with arguments', 'Compute the value in the model, or use a lambda.')
  })
  return warnings
}
