import { directiveUnknown, handlebarsSyntax, type TemplateError } from '../../runtime/errors.ts'
import { DIRECTIVE_NAMES, directiveName } from '../../runtime/syntax/directives.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { walk } from '../../runtime/syntax/tree.ts'
import { closest } from '../closest.ts'
import { findHazards } from '../markup/hazards.ts'
import type { Linked } from './link.ts'

/** What is valid Mustache, but hardly what its author meant. */
export function findWarnings(linked: Linked): TemplateError[] {
  const { source, nodes, comments } = linked.tree
  const warnings = findHazards(linked)
  for (const comment of comments) {
    const name = directiveName(comment)
    const guess = name && !DIRECTIVE_NAMES.includes(name) && closest(name, DIRECTIVE_NAMES)
    if (guess) warnings.push(directiveUnknown(locate(source, comment), name, guess))
  }
  walk(nodes, (node) => {
    if (node.type !== 'variable' && node.type !== 'section') return
    const prefix = /^(\.\.?\/)+/.exec(node.name)?.[0]
    if (!prefix) return
    const instead = `Names are looked up in outer contexts too, so write "${node.name.slice(prefix.length)}".`
    warnings.push(handlebarsSyntax(locate(source, node), `a name with "${prefix}"`, instead))
  })
  return warnings
}
