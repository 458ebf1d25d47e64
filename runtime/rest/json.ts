import type { ExactJson } from './types.ts'

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Follows own keys only, so that a path such as `constructor` finds nothing that was not sent. */
export function valueAt(data: unknown, path: readonly string[]): ExactJson | undefined {
  for (const key of path) {
    if (typeof data !== 'object' || !data || !Object.hasOwn(data, key)) return undefined
    data = (data as Record<string, unknown>)[key]
  }
  return data as ExactJson | undefined
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint'
}

/** Negative if `a` comes first, and 0 if they are equal. Both are strings, or both are numeric. */
export function compare(a: string | number | bigint, b: string | number | bigint): number {
  if (typeof a !== typeof b) [a, b] = [asWritten(a), asWritten(b)]
  return a < b ? -1 : a > b ? 1 : 0
}

/** A store knows a number by its digits: 2 ** 60 is written 1152921504606847000, which is 24 more. */
function asWritten(value: string | number | bigint): string | number | bigint {
  return /^-?\d+$/.test(`${value}`) ? BigInt(`${value}`) : value
}

/** A bigint in `a` also equals the string of its digits in `b`, which is how a caller is given it. */
export function equal(a: unknown, b: unknown): boolean {
  if (typeof a === 'bigint' && typeof b === 'string') return `${a}` === b
  if (isNumeric(a) && isNumeric(b)) return compare(a, b) === 0
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b
  const keys = Object.keys(a)
  return (
    Array.isArray(a) === Array.isArray(b) &&
    keys.length === Object.keys(b).length &&
    keys.every((key) => equal(valueAt(a, [key]), valueAt(b, [key])))
  )
}
