// Names that are valid keys, but are far more likely to be a mistake.

import { DIRECTIVE_NAMES, directiveName } from '../../runtime/syntax/directives.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { walk, type Tag, type Tree } from '../../runtime/syntax/tree.ts'
import {
  foreignName,
  handlebarsSyntax,
  keyOutsideEntries,
  type TemplateError,
} from '../diagnostics/catalogue.ts'
import { foreignSyntax, HELPER_CALL, isEntryKey } from '../diagnostics/foreign-syntax.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import type { Surroundings } from './surroundings.ts'

const RELATIVE = /^(\.\.?\/)+/
const IF_MEANT = 'If the data has this key, add {{! @literalKeys }} to the file.'

/** `{{../name}}`. Dots split a name, so no model can have this key. */
export function relativeNameWarnings(tree: Tree): TemplateError[] {
  return namedTags(tree).flatMap((tag) => {
    const prefix = RELATIVE.exec(tag.name)?.[0]
    if (!prefix) return []
    const instead = `Names are looked up in outer contexts too, so write "${tag.name.slice(prefix.length)}".`
    return handlebarsSyntax(locate(tree.source, tag), `a name with "${prefix}"`, instead)
  })
}

/** `surroundings` may read the whole project, so it is called only for a template with a doubtful name. */
export async function nameWarnings(
  template: LinkedTemplate,
  surroundings: () => Promise<Surroundings>,
): Promise<TemplateError[]> {
  const { tree, directives } = template
  if (directives.model || tree.comments.some((tag) => directiveName(tag) === 'literalKeys'))
    return []
  const doubtful = namedTags(tree).filter(isDoubtful)
  if (!doubtful.length) return []
  const { isChecked, mayBeInEntries } = await surroundings()
  if (isChecked(template)) return []

  return doubtful.flatMap((tag) => {
    const found = foreignSyntax(tag.name)
    if (!found && mayBeInEntries(template, tag)) return []
    const at = locate(tree.source, tag)
    if (!found) return keyOutsideEntries(at, IF_MEANT)
    const advice = `${found.instead} ${IF_MEANT}`
    return found === HELPER_CALL
      ? handlebarsSyntax(at, found.habit, advice)
      : foreignName(at, tag.name, found.habit, advice)
  })
}

function isDoubtful(tag: Tag): boolean {
  // `{{../name}}` and a directive without its `!` have warnings of their own.
  if (RELATIVE.test(tag.name) || DIRECTIVE_NAMES.includes(directiveName(tag) ?? '')) return false
  return isEntryKey(tag.name) || !!foreignSyntax(tag.name)
}

function namedTags({ nodes }: Tree): Tag[] {
  const tags: Tag[] = []
  walk(nodes, (node) => {
    if (node.type === 'variable' || node.type === 'section') tags.push(node)
  })
  return tags
}
