import type { Span, TextNode } from '../../runtime/syntax/tree.ts'
import type { Flat } from './flatten.ts'

export interface Asset {
  path: string
  /** Whether a data URL will do. */
  inline: boolean
}

export type Part = string | Asset

/** Replaces a span of the flattened template, which lies within one text node. */
export interface Edit extends Span {
  parts: Part[]
}

/** The new lines of each text node that has changed. */
export type EditedTexts = Map<TextNode, Part[][]>

/** A line start that an edit covers or touches is gone with it, and so is the indentation there. */
export function applyEdits({ placed, html }: Flat, edits: readonly Edit[]): EditedTexts {
  const sorted = edits.toSorted((a, b) => a.start - b.start)
  const edited: EditedTexts = new Map()
  let next = 0

  for (const { node, start, end } of placed) {
    if (node.type !== 'text' || !sorted[next] || sorted[next]!.start >= end) continue
    const lines: Part[][] = [[]]
    let cursor = start
    let lineEnd = start
    for (const [index, line] of node.lines.entries()) {
      lineEnd += line.length
      let isCovered =
        cursor > lineEnd ||
        (cursor === lineEnd && cursor > start && sorted[next - 1]?.end === cursor)
      for (
        let edit = sorted[next];
        edit && edit.start <= lineEnd && edit.start < end;
        edit = sorted[++next]
      ) {
        lines.at(-1)!.push(html.slice(cursor, edit.start), ...edit.parts)
        cursor = edit.end
        isCovered = cursor >= lineEnd
      }
      if (cursor < lineEnd) lines.at(-1)!.push(html.slice(cursor, (cursor = lineEnd)))
      if (!isCovered && index < node.lines.length - 1) lines.push([])
    }
    edited.set(node, lines)
  }
  return edited
}
