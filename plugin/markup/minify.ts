// Whitespace is shortened, but removed only where another space is sure to stand beside it, or where
// HTML itself ignores it. Between two blocks it may still show, since CSS can make them inline.

import type { Node, Span } from '../../runtime/syntax/tree.ts'
import type { Markup } from './analyse.ts'
import type { Context } from './contexts.ts'
import type { Edit } from './edits.ts'

const SPACE = /[ \t\r\n\f]/
/** Conditional comments, licences, server-side includes and the markers of frameworks. */
const MEANINGFUL_COMMENT = /^<!--\s*(\/?ko\b|[[\]!#$/]|<!)|^<(?!!--)/
const TABLE_PART = /^(table|thead|tbody|tfoot|tr|colgroup|col)$/
const CELL = /^(td|th|caption)$/

/** `isKept` tells the offsets whose text has to stay as it is, whatever their context. */
export function minifyEdits(
  markup: Markup,
  nodes: readonly Node[],
  contexts: readonly Context[],
  isKept: (offset: number) => boolean,
): Edit[] {
  const { html, tags, placed } = markup
  const afterSpace = findTextsAfterSpace(nodes)
  const comments = new Map(
    markup.comments.filter(isRemovable).map((comment) => [comment.start, comment.end]),
  )
  const tableGapStarts = new Set(
    tags
      .filter(({ name, closing }) =>
        TABLE_PART.test(name) ? !(closing && name === 'table') : closing && CELL.test(name),
      )
      .map(({ end }) => end),
  )
  const tableGapEnds = new Set(
    tags
      .filter(({ name, closing }) =>
        TABLE_PART.test(name) ? closing || name !== 'table' : !closing && CELL.test(name),
      )
      .map(({ start }) => start),
  )

  function isRemovable(comment: Span): boolean {
    const text = html.slice(comment.start, comment.end)
    // Without the comment, what stands before it must not become an entity or a tag.
    const before = html.slice(Math.max(0, comment.start - 32), comment.start)
    return (
      text.endsWith('-->') &&
      !MEANINGFUL_COMMENT.test(text) &&
      !/(<\/?|&#?\w*)$/.test(before) &&
      !markup.hasTag(comment)
    )
  }

  const edits: Edit[] = []
  for (const { node, inLambda, start: first, end: last } of placed) {
    if (node.type !== 'text' || inLambda || isKept(first)) continue
    for (let start = first; start < last; start++) {
      const context = contexts[start]
      if (context !== 'text' && context !== 'tag') continue
      let end = start
      let hasSpace = false
      while (end < last && (SPACE.test(html[end]!) || comments.has(end))) {
        hasSpace ||= !comments.has(end)
        end = comments.get(end) ?? end + 1
      }
      if (end === start) continue
      const isNeedless =
        (start === first && afterSpace.has(node)) ||
        (tableGapStarts.has(start) && tableGapEnds.has(end))
      edits.push({ start, end, parts: [hasSpace && !isNeedless ? ' ' : ''] })
      start = end
    }
  }
  return edits
}

/** The text nodes that follow whitespace whichever way the sections go. */
function findTextsAfterSpace(root: readonly Node[]): Set<Node> {
  const found = new Set<Node>()
  function visit(nodes: readonly Node[], afterSpace: boolean): void {
    for (const node of nodes) {
      if (afterSpace) found.add(node)
      // A loop's first text also follows its last.
      if (node.type === 'section') visit(node.children, afterSpace && keepsSpace(node))
      else if (node.type === 'block') visit(node.children, false)
      else if (node.type === 'partial') visit(node.arguments, false)
      afterSpace = endOf(node) ?? afterSpace
    }
  }
  visit(root, false)
  return found
}

/** Whether a node leaves whitespace at the end. Undefined if it leaves that or what was there before. */
function endOf(node: Node): boolean | undefined {
  if (node.type === 'section') return keepsSpace(node) ? undefined : false
  if (node.type !== 'text') return false
  const last = node.lines.join('').at(-1)
  return last === undefined ? undefined : SPACE.test(last)
}

function keepsSpace({ children }: { children: readonly Node[] }): boolean {
  for (const child of children.toReversed()) {
    const end = endOf(child)
    if (end !== undefined) return end
  }
  return true
}
