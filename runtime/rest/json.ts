import type { Json } from './types.ts'

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Follows own keys only, so that a path such as `constructor` finds nothing that was not sent. */
export function valueAt(data: unknown, path: readonly string[]): Json | undefined {
  for (const key of path) {
    if (typeof data !== 'object' || !data || !Object.hasOwn(data, key)) return undefined
    data = (data as Record<string, unknown>)[key]
  }
  return data as Json | undefined
}

/** A copy as the store would get it. Refuses what `JSON.stringify` would turn into `null` or drop. */
export function toJson(value: unknown, name: string): Json {
  const text = JSON.stringify(value, (_, item: unknown) => {
    const lost = typeof item === 'number' && !Number.isFinite(item)
    if (lost || ['bigint', 'function', 'symbol'].includes(typeof item)) {
      throw new TypeError(`${name} must be JSON, which has no ${lost ? item : typeof item}.`)
    }
    return item
  })
  if (text === undefined) throw new TypeError(`${name} is missing.`)
  return JSON.parse(text)
}

export function parseJson(text: string): Json | undefined {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

export function equal(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b
  const keys = Object.keys(a)
  return (
    Array.isArray(a) === Array.isArray(b) &&
    keys.length === Object.keys(b).length &&
    keys.every((key) => equal(valueAt(a, [key]), valueAt(b, [key])))
  )
}

export function textOf(value: Json): string {
  return typeof value === 'string' ? value : JSON.stringify(value)
}
