import type { TemplateError } from '../../../runtime/errors.ts'
import { offsetOf } from '../../../runtime/syntax/locate.ts'
import { readDelimiters, scan, type Token } from '../../../runtime/syntax/scan.ts'
import type { Delimiters, Source } from '../../../runtime/syntax/tree.ts'

/**
 * Text that parses, and is the same as far as the syntax error `at`. A tag that is half typed there
 * is finished, so that the editor can complete it.
 */
export function repair({ file, text }: Source, at: TemplateError): string {
  const cut = offsetOf(text, at)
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
  const [, sigil, name] =
    /^(?![/!<>=$])([ \t]*[{&#^]?[ \t]*)([\p{L}\p{N}_$@.?-]*)/u.exec(
      text.slice(cut + start.length),
    ) ?? []
  const isName = !isUnclosedSection && sigil !== undefined && text.startsWith(start, cut)
  const tag = isName ? `${start}${sigil.replace(/\S/, '&')}${name || '_'}${end}` : ''
  const closers = open.reverse().map((token) => `${start}/${token.tag.name}${end}`)
  return before + tag + closers.join('')
}
