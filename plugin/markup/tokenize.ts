import { QuoteType, Tokenizer } from 'htmlparser2'
import type { Span } from '../../runtime/syntax/tree.ts'

export interface Attribute {
  name: string
  /** Without its quotes. */
  value: Span
  quote: '"' | "'" | ''
}

export interface HtmlTag extends Span {
  name: string
  closing: boolean
  attributes: Attribute[]
}

export interface Tokens {
  tags: HtmlTag[]
  comments: Span[]
  /** Doctypes, CDATA and the like. */
  others: Span[]
  /** Where the last complete token or text ends. */
  end: number
}

/** The markup in `html`. All between the tokens is text. */
export function tokenize(html: string): Tokens {
  const tokens: Tokens = { tags: [], comments: [], others: [], end: 0 }
  let tag: HtmlTag
  let name = ''
  let value: Span | undefined

  /** The tokenizer reports what is inside a token, but each starts where the one before it ended. */
  function spanTo(end: number): Span {
    const start = tokens.end
    tokens.end = Math.min(end, html.length)
    return { start, end: tokens.end }
  }
  const endTag = (end: number): void => void tokens.tags.push({ ...tag, ...spanTo(end + 1) })
  const other = (_: number, end: number): void => void tokens.others.push(spanTo(end + 1))
  const newTag = (start: number, end: number, closing: boolean): HtmlTag => ({
    start,
    end,
    closing,
    name: html.slice(start, end).toLowerCase(),
    attributes: [],
  })

  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      ontext: (_, end) => void spanTo(end),
      onopentagname: (start, end) => void (tag = newTag(start, end, false)),
      onattribname(start, end) {
        name = html.slice(start, end).toLowerCase()
        value = undefined
      },
      onattribdata: (start, end) => void (value = { start: value?.start ?? start, end }),
      onattribend(type) {
        const quote = type === QuoteType.Double ? '"' : type === QuoteType.Single ? "'" : ''
        if (value) tag.attributes.push({ name, value, quote })
      },
      onopentagend: endTag,
      onselfclosingtag: endTag,
      onclosetag(start, end) {
        tag = newTag(start, end, true)
        const close = html.indexOf('>', end)
        if (close >= 0) endTag(close)
      },
      oncomment: (_, end) => void tokens.comments.push(spanTo(end + 1)),
      oncdata: other,
      ondeclaration: other,
      onprocessinginstruction: other,
      onattribentity() {},
      ontextentity() {},
      onend() {},
    },
  )
  tokenizer.write(html)
  tokenizer.end()
  return tokens
}
