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

/** As `String(value)`, which throws for an object that has no prototype, and for an array of those. */
const stringOf = (value: unknown): string => {
  try {
    return String(value ?? '')
  } catch {
    // If it was the value's own `toString` that threw, this throws the same error again.
    const hasText = typeof value!.toString === 'function'
    return String(Array.isArray(value) ? value.map(stringOf) : hasText ? value : {})
  }
}

export const toText = (value: unknown): string =>
  typeof value === 'string' ? value : stringOf(unwrap(value))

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
