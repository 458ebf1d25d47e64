import { readDelimiters, scan, type Token } from '../../runtime/syntax/scan.ts'
import type { Delimiters, Source } from '../../runtime/syntax/tree.ts'
import type { TemplateError } from '../diagnostics/catalogue.ts'

export interface Repaired {
  text: string
  /** The offset from which the text is made up. */
  intact: number
}

/** What stands between the opening delimiter and the name, and as much of the name as is typed. */
const HALF_TYPED = /^([ \t]*([{&#^]?)[ \t]*)([\p{L}\p{M}\p{N}_$@.?-]*)/u

/**
 * Text that parses, and is the same as far as the syntax error `at`. A tag that is half typed there
 * is finished, so that the editor can complete it.
 */
export function repair({ file, text }: Source, at: TemplateError): Repaired {
  const cut = at.start ?? 0
  const isUnclosedSection = at.code === 'section_unclosed'
  const before = isUnclosedSection ? text : text.slice(0, cut)

  const open: Token[] = []
  let delimiters: Delimiters = ['{{', '}}']
  for (const token of scan({ file, text: before }, delimiters)) {
    if (token.sigil === '/') open.pop()
    else if (/[#^<$]/.test(token.sigil)) open.push(token)
    else if (token.sigil === '=') delimiters = readDelimiters({ file, text }, token.tag)
  }

  const [start, end] = delimiters
  const close = (name: string): string => `${start}/${name}${end}`
  const closers = open.reduceRight((all, { tag }) => all + close(tag.name), '')
  if (isUnclosedSection || !text.startsWith(start, cut)) {
    return { text: before + closers, intact: before.length }
  }

  const [, lead = '', sigil, typed = ''] = HALF_TYPED.exec(text.slice(cut + start.length))!
  const kept = before + start + lead.replace('{', '&') + typed
  const filler = typed && typed !== 'else' ? '' : '_'
  const closer = sigil === '#' || sigil === '^' ? close(typed + filler) : ''
  return { text: kept + filler + end + closer + closers, intact: kept.length }
}

/** The `@model` comment alone, at its offset. */
export function onlyModel({ text }: Source): Repaired {
  const comment = /{{!\s*@model\s[^]*?}}/.exec(text)
  return { text: comment ? ' '.repeat(comment.index) + comment[0] : '', intact: 0 }
}
