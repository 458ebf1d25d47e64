import { valueMissing } from '../errors.ts'

/** Turns a printed value into text, ahead of escaping. `path` is the name in the tag. */
export type Formatter = (value: never, path: string) => string

interface Printable {
  toMustache?: () => unknown
}

/** What a value prints as: the result of its `toMustache()`, if it has one. */
export const unwrap = (value: unknown): unknown =>
  typeof (value as Printable | null)?.toMustache === 'function'
    ? (value as Printable).toMustache!()
    : value

export const toText = (value: unknown): string =>
  typeof value === 'string' ? value : String(unwrap(value) ?? '')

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
