import type { Span } from '../../../runtime/syntax/tree.ts'
import { fromRoot } from '../../paths.ts'
import { includedName, inFile, type Cursor } from '../cursor.ts'
import { nameSpan } from '../tags.ts'
import type { Description } from '../typescript/service.ts'
import type { Current } from '../workspace.ts'
import { loadPartial } from './completion.ts'
import { DIRECTIVES } from './directives.ts'

export interface Explanation {
  /** In the file. */
  span: Span
  markdown: string
}

export function toMarkdown({ signature, documentation }: Description): string {
  return `\`\`\`typescript\n${signature}\n\`\`\`\n${documentation}`.trim()
}

/** `offset` is in the file. */
export async function explain(
  current: Current,
  cursor: Cursor,
  offset: number,
): Promise<Explanation | undefined> {
  const { state, checker } = current
  const { template, tag } = cursor
  const target = checker?.targetAt(template.path, offset)
  if (target) {
    const description = await checker!.describe(target)
    const { role, original } = target.mapping
    const span = role === 'name' ? original : wordAt(state.textOf(template.path), offset)
    return description && { span, markdown: toMarkdown(description) }
  }
  if (!tag) return undefined

  const name = includedName(tag)
  const partial = name && (await loadPartial(current, template, name))
  if (partial) {
    const model = partial.directives.model?.text
    const documentation = `\`${fromRoot(state.root, partial.path)}\``
    const markdown = model
      ? toMarkdown({ signature: `@model ${model}`, documentation })
      : documentation
    return { span: inFile(template, nameSpan(tag)), markdown }
  }
  const [word = '', directive = ''] = (tag.sigil === '!' && /^@(\w+)/.exec(tag.name)) || []
  const span = { start: tag.nameStart, end: tag.nameStart + word.length }
  if (!Object.hasOwn(DIRECTIVES, directive) || cursor.offset > span.end) return undefined
  return { span: inFile(template, span), markdown: DIRECTIVES[directive]! }
}

export function wordAt(text: string, offset: number): Span {
  const isInWord = (at: number): boolean => /[\p{L}\p{N}_$]/u.test(text[at] ?? '')
  let [start, end] = [offset, offset]
  while (isInWord(start - 1)) start--
  while (isInWord(end)) end++
  return { start, end }
}
