import { delimitersInvalid, tagUnclosed } from '../errors.ts'
import { locate } from './locate.ts'
import type { Delimiters, Source, Tag } from './tree.ts'

export type Sigil = '' | '{' | '&' | '#' | '^' | '/' | '>' | '<' | '$' | '!' | '='

export interface Token {
  sigil: Sigil
  tag: Tag
  delimiters: Delimiters
  /** Where the tag's line starts, if only blanks stand before the tag. */
  clearFrom: number | undefined
  /** Where the next line starts, if only blanks stand after the tag. */
  clearTo: number | undefined
}

const SIGIL = /\s*([{&#^/><$!=]?)/y
const REST_OF_LINE = /[ \t]*(?:\r?\n|$)/y

/** Finds the tags in a template, or those `after` one tag, and follows changes of delimiters. */
export function* scan(source: Source, delimiters: Delimiters, after?: Tag): Generator<Token> {
  const { text } = source
  let line = after?.line ?? 1
  let lineStart = after ? after.start - after.column + 1 : 0
  let counted = after?.start ?? 0

  for (let start = text.indexOf(delimiters[0], after?.end); start >= 0;) {
    for (; counted < start; counted++) {
      if (text[counted] !== '\n') continue
      line++
      lineStart = counted + 1
    }

    const [open, close] = delimiters
    SIGIL.lastIndex = start + open.length
    let sigil = SIGIL.exec(text)![1] as Sigil
    // With delimiters such as `$ $`, the closing delimiter could be mistaken for a sigil.
    if (sigil && text.startsWith(close, SIGIL.lastIndex - 1) && close === open) sigil = ''
    const contentStart = sigil ? SIGIL.lastIndex : start + open.length
    const terminator = (sigil === '{' ? '}' : '') + close
    const contentEnd =
      sigil === '='
        ? endOfDelimiters(text, contentStart, close)
        : text.indexOf(terminator, contentStart)
    const content = text.slice(contentStart, contentEnd)
    if (contentEnd < 0 || (sigil !== '!' && sigil !== '=' && content.includes(open))) {
      throw tagUnclosed(locate(source, { start, end: contentStart }), open, terminator)
    }

    const end = contentEnd + terminator.length
    const nameStart = contentEnd - content.trimStart().length
    const tag = { name: content.trim(), nameStart, start, end, line, column: start - lineStart + 1 }
    let blanksFrom = start
    while (text[blanksFrom - 1] === ' ' || text[blanksFrom - 1] === '\t') blanksFrom--
    REST_OF_LINE.lastIndex = end
    const clearTo = REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : undefined
    yield {
      sigil,
      tag,
      delimiters,
      clearFrom: blanksFrom === lineStart ? lineStart : undefined,
      clearTo,
    }

    if (sigil === '=') delimiters = readDelimiters(source, tag)
    start = text.indexOf(delimiters[0], end)
  }
}

/** The new delimiters may contain the old closing one, so the tag ends only after its second `=`. */
function endOfDelimiters(text: string, from: number, close: string): number {
  const first = text.indexOf(close, from)
  const afterEquals = text.indexOf('=' + close, from) + 1
  return afterEquals > 0 && !/=\s+$/.test(text.slice(from, first)) ? afterEquals : first
}

export function readDelimiters(source: Source, tag: Tag): Delimiters {
  const match = /^(\S+)\s+(\S+?)\s*=$/.exec(tag.name)
  if (!match) throw delimitersInvalid(locate(source, tag))
  return [match[1]!, match[2]!]
}
