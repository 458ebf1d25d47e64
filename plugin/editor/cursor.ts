// What is at a position of a template file, or of an inline template in a script.

import type { Span } from '../../runtime/syntax/tree.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import type { ProjectState } from './project-state.ts'
import { findTags, tagAt, type EditorTag } from './tags.ts'

export interface Cursor {
  template: LinkedTemplate
  /** The template's own text, in which `offset` and the tags lie. */
  text: string
  offset: number
  tags: EditorTag[]
  tag: EditorTag | undefined
}

/** Undefined in the code of a script. `offset` is in the file. */
export function cursorAt(state: ProjectState, path: string, offset: number): Cursor | undefined {
  for (const template of state.projection(path)?.templates ?? []) {
    const { text, host } = template.parsed.source
    const { start, end } = inFile(template, { start: 0, end: text.length })
    if (offset < start || offset > end) continue
    // An escape in a template literal is longer than the character that it stands for.
    let own = offset - start
    if (host)
      for (own = 0; own < text.length && host.toHost({ start: own, end: own }).start < offset;)
        own++
    const tags = findTags(text)
    return { template, text, offset: own, tags, tag: tagAt(tags, own) }
  }
  return undefined
}

/** Where a span of a template's text is written in its file. */
export function inFile({ parsed }: LinkedTemplate, span: Span): Span {
  const { host } = parsed.source
  if (!host) return span
  return {
    start: host.toHost({ start: 0, end: span.start }).end,
    end: host.toHost({ start: 0, end: span.end }).end,
  }
}

/** The name of the partial or parent that a tag includes, closing tags too. */
export function includedName(tag: EditorTag): string | undefined {
  const { sigil, name } = tag.sigil === '/' ? (tag.partner ?? tag) : tag
  return /[<>]/.test(sigil) && name[0] !== '*' ? name : undefined
}

export const isBlock = ({ sigil, partner }: EditorTag): boolean =>
  sigil === '$' || partner?.sigil === '$'
