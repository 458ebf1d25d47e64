import { printJson, textOf } from './json-text.ts'
import { PLACEHOLDER, placeholder, standIn, type Render } from './placeholders.ts'
import type { ExactJson } from './types.ts'

/**
 * Inside quotes, every kind is escaped text. Outside, a `literal` is a whole JSON value and `syntax`
 * is printed as it is. `typed` is a literal that also replaces the quotes if it is alone in them.
 */
type Kind = 'literal' | 'typed' | 'syntax'

export type Wrap = (kind: Kind, value: ExactJson) => object

// JSON has no single-quoted strings, but MongoDB's filters do.
const QUOTED_OR_BARE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^"']+/gs

/** Renders JSON text. `context` must pass all data through `wrap`. */
export function renderBody(template: Render, context: (wrap: Wrap) => object): string {
  const printed: { kind: Kind; value: ExactJson }[] = []
  const wrap: Wrap = (kind, whole) =>
    standIn(whole, (value) => placeholder(printed, { kind, value }))

  return template(context(wrap)).replace(QUOTED_OR_BARE, (part) => {
    const quote = part[0] === '"' || part[0] === "'" ? part[0] : ''
    let isTyped = false
    const filled = part.replace(PLACEHOLDER, (found, index: string) => {
      const { kind, value } = printed[+index]!
      if (!quote) return kind === 'syntax' ? textOf(value) : printJson(value)
      isTyped = kind === 'typed' && part === quote + found + quote
      if (isTyped) return printJson(value)
      const escaped = JSON.stringify(textOf(value)).slice(1, -1)
      return quote === "'" ? escaped.replaceAll("'", '\\u0027') : escaped
    })
    return isTyped ? filled.slice(1, -1) : filled
  })
}
