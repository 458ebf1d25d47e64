// Whitespace is shortened, but removed only where another space is sure to stand beside it, or where
// HTML itself ignores it. Between two blocks it may still show, since CSS can make them inline.

import type { Place, PlaceState } from '../../runtime/markup/place.ts'
import { afterText } from '../../runtime/markup/tokenizer.ts'
import type { Node } from '../../runtime/syntax/tree.ts'
import type { Edit } from './edits.ts'

const SPACE = /[ \t\r\n\f]/
const TABLE_PART = /^(table|thead|tbody|tfoot|tr|colgroup|col)$/
const CELL = /^(td|th|caption)$/

/** What may become of a character. Where a text renders in several places, the lowest counts. */
const KEEP = 0
const SHORTEN = 1
const DROP = 2

/** `followsSpace` says that whatever renders before the text ends in whitespace. */
export function* minifyEdits(
  text: string,
  places: readonly Place[],
  followsSpace: boolean,
): Generator<Edit> {
  const [fates, ...others] = places.map((place) => fatesAt(place, text))
  if (!fates) return
  for (const other of others) other.forEach((fate, at) => (fates[at] = Math.min(fates[at]!, fate)))

  for (let start = 0; start < text.length; start++) {
    if (fates[start] === KEEP) continue
    let end = start
    let hasSpace = false
    for (; fates[end]; end++) hasSpace ||= fates[end] === SHORTEN
    const space = hasSpace && !(start === 0 && followsSpace) ? ' ' : ''
    // A lone space stays as it is, unless a line may start beside it.
    const isInsideLine = start > 0 && end < text.length
    if (!isInsideLine || text.slice(start, end) !== space) yield { start, end, parts: [space] }
    start = end
  }
}

function fatesAt(place: Place, text: string): Uint8Array {
  const fates = new Uint8Array(text.length)
  const isFree = ({ frozen, kept }: PlaceState): boolean => !frozen && !kept
  let tableGapStart = -1

  afterText(place, text, {
    spacing(start, end, state) {
      if (!isFree(state)) return
      for (let at = Math.max(start, 0); at < end; at++)
        if (SPACE.test(text[at]!)) fates[at] = SHORTEN
    },
    comment(start, end, state) {
      if (start >= 0 && isFree(state) && isRemovable(text, start, end)) fates.fill(DROP, start, end)
    },
    tag(start, end, { element, closing }) {
      const isPart = TABLE_PART.test(element)
      const endsGap = isPart ? closing || element !== 'table' : !closing && CELL.test(element)
      if (endsGap && tableGapStart >= 0 && !fates.subarray(tableGapStart, start).includes(KEEP))
        fates.fill(DROP, tableGapStart, start)
      const startsGap = isPart ? !(closing && element === 'table') : closing && CELL.test(element)
      tableGapStart = startsGap ? end : -1
    },
  })
  return fates
}

function isRemovable(text: string, start: number, end: number): boolean {
  // Without the comment, the text before it must not become an entity or a tag.
  const before = text.slice(Math.max(0, start - 32), start)
  return !/(<\/?|&#?\w*)$/.test(before) && isForPeople(text.slice(start, end))
}

/**
 * Programs read comments too: `<!--ssr-outlet-->`, `<!-- build:js -->`, `<!-- ko if: a -->`, `<!-- more -->`.
 * So a comment goes only if it starts as prose or as commented-out markup does.
 */
function isForPeople(comment: string): boolean {
  const [, first = '', rest = ''] = /^<!--\s+(\S+)([^]*)-->$/.exec(comment) ?? []
  if (/licen[cs]e|copyright|©|@preserve/i.test(comment) || /^(ko|esi|sse|<esi:.*)$/i.test(first))
    return false
  if (/^(<\/?[a-z]|[=*-]{2})/i.test(first)) return true
  // A lone word is a marker, unless it is written as a heading is.
  return rest.trim()
    ? /^[\p{L}'’]+[,.!]?$|^\p{Lu}\p{L}+:$/u.test(first)
    : /^(\p{L}|\p{Lu}\p{Ll}+)$/u.test(first)
}

/** The text nodes that follow whitespace whichever way the sections go. */
export function findTextsAfterSpace(root: readonly Node[]): Set<Node> {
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

/** Whether a node leaves whitespace at the end. Undefined if it leaves whitespace or prints nothing. */
function endOf(node: Node): boolean | undefined {
  if (node.type === 'section') return keepsSpace(node) ? undefined : false
  if (node.type !== 'text') return false
  const last = node.lines.findLast(Boolean)?.at(-1)
  return last === undefined ? undefined : SPACE.test(last)
}

function keepsSpace({ children }: { children: readonly Node[] }): boolean {
  for (const child of children.toReversed()) {
    const end = endOf(child)
    if (end !== undefined) return end
  }
  return true
}
