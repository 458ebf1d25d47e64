import { valueMissing } from '../errors.ts'

/** Turns a printed value into text, ahead of escaping. `path` is the name in the tag. */
export type Formatter = (value: never, path: string) => string

interface Printable {
  toMustache?: () => unknown
}

/** What a value prints as: the result of its `toMustache()`, if it has one. */
export function unwrap(value: unknown): unknown {
  return typeof (value as Printable | null)?.toMustache === 'function'
    ? (value as Printable).toMustache!()
    : value
}

export function toText(value: unknown): string {
  return typeof value === 'string' ? value : String(unwrap(value) ?? '')
}

/** The text from the point on, by the number of hundredths. */
const FRACTIONS: string[] = []

/** As `String(value)`. Engines print integers far faster than fractions, so a price is put together from them. */
export function numberToText(value: number): string {
  const hundredths = (value * 100 + 0.5) | 0
  return value > (value | 0) && hundredths / 100 === value
    ? (value | 0) + (FRACTIONS[hundredths % 100] ??= ('' + (hundredths % 100) / 100).slice(1))
    : '' + value
}

/** The check that `strict` puts on a printed value. */
export function required(
  value: unknown,
  name: string,
  file: string,
  line: number,
  column: number,
): unknown {
  if (value == null) throw valueMissing({ file, line, column }, name)
  return value
}
