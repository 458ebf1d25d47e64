// The tags of a text that is being edited. Unlike the parser, this goes on after a fault.

import { scan, type Sigil } from '../../runtime/syntax/scan.ts'
import type { Delimiters, Span, Tag } from '../../runtime/syntax/tree.ts'
import { isTemplateError } from '../diagnostics/catalogue.ts'

/** Looking for the end of a broken tag may read the rest of the text. */
const MAX_FAULTS = 100
const HALF_TYPED = /([ \t]*([{&#^/><$!]?)[ \t]*)([^\s<>"'{}]*)/y

export interface EditorTag extends Span {
  sigil: Sigil
  name: string
  nameStart: number
  delimiters: Delimiters
  /** Whether the closing delimiter has been typed. */
  isFinished: boolean
  /** The innermost section, block or parent that is open before this tag. */
  outer: EditorTag | undefined
  /** For an opening tag its closing tag, and the reverse. */
  partner: EditorTag | undefined
}

export const opens = ({ sigil }: EditorTag): boolean => /[#^<$]/.test(sigil)
export const nameSpan = ({ name, nameStart }: Pick<Tag, 'name' | 'nameStart'>): Span => ({
  start: nameStart,
  end: nameStart + name.length,
})

export function findTags(text: string): EditorTag[] {
  const tags: EditorTag[] = []
  let outer: EditorTag | undefined
  for (const found of scanAll(text)) {
    const tag: EditorTag = { ...found, outer, partner: undefined }
    tags.push(tag)
    if (opens(tag)) outer = tag
    if (tag.sigil !== '/') continue
    let opening = outer
    for (let depth = 0; opening && opening.name !== tag.name; depth++)
      opening = depth < MAX_FAULTS ? opening.outer : undefined
    if (!opening) continue
    opening.partner = tag
    tag.partner = opening
    outer = opening.outer
  }
  return tags
}

function* scanAll(text: string): Generator<Omit<EditorTag, 'outer' | 'partner'>> {
  let delimiters: Delimiters = ['{{', '}}']
  let after: Tag | undefined
  for (let faults = 0; faults < MAX_FAULTS; faults++) {
    try {
      for (const token of scan({ file: '', text }, delimiters, after)) {
        const { name, nameStart, start, end } = token.tag
        const changed = token.sigil === '=' && /^(\S+)\s+(\S+?)\s*=$/.exec(name)
        yield { sigil: token.sigil, name, nameStart, start, end, delimiters, isFinished: true }
        if (changed) delimiters = [changed[1]!, changed[2]!]
      }
      return
    } catch (error) {
      if (!isTemplateError(error)) throw error
      const { start = 0, line, column } = error
      let { end = 0 } = error
      if (error.code === 'tag_unclosed') {
        HALF_TYPED.lastIndex = start + delimiters[0].length
        const [, lead = '', sigil = '', name = ''] = HALF_TYPED.exec(text)!
        const nameStart = start + delimiters[0].length + lead.length
        end = nameStart + name.length
        yield { sigil: sigil as Sigil, name, nameStart, start, end, delimiters, isFinished: false }
      }
      after = { name: '', nameStart: start, start, end, line, column }
    }
  }
}

/** The tag that a cursor is in. At the end of a half-typed tag, it is still in it. */
export function tagAt(tags: readonly EditorTag[], offset: number): EditorTag | undefined {
  return tags.find(
    ({ start, end, isFinished }) => start < offset && offset < end + (isFinished ? 0 : 1),
  )
}

/** A span of one tag's name, and the same span in its partner. */
export function withPartner(tag: EditorTag, span: Span): Span[] {
  if (!tag.partner) return [span]
  const shift = tag.partner.nameStart - tag.nameStart
  const other = { start: span.start + shift, end: span.end + shift }
  return shift > 0 ? [span, other] : [other, span]
}

/** Whether a cursor is in a section whose body has no tags and no markup, as that of a translation has. */
export function isInKey(text: string, offset: number): boolean {
  const opening = findTags(text).findLast(({ end }) => end <= offset)
  const closing = opening?.sigil === '#' && opening.partner
  return (
    !!closing && offset <= closing.start && !/[<{\n]/.test(text.slice(opening.end, closing.start))
  )
}
