import type { TemplateError } from '../runtime/errors.ts'
import { offsetOf } from '../runtime/syntax/locate.ts'
import type { Span } from '../runtime/syntax/tree.ts'

/** Takes an error in `text` apart, to show it elsewhere: its bare message, and what its frame underlines. */
export function partsOf(error: TemplateError, text: string): Span & { cause: string } {
  const start = Math.min(offsetOf(text, error), text.length)
  const [carets] = /\^*$/.exec(error.frame ?? '')!
  const label = `  ${error.code}: `
  const cause = error.message.slice(error.message.indexOf(label) + label.length)
  return { start, end: Math.min(start + carets.length, text.length), cause }
}
