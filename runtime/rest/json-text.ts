// JSON to text and back, keeping every digit of an integer. Node 20 has no `JSON.rawJSON`, and gives
// a reviver no source text. So a big integer passes through `JSON` as a string that starts with a mark.

import type { ExactJson } from './types.ts'

/** Random, so that no data starts with it. */
const MARK = 'n' + Math.random().toString(36).slice(2) + ':'
const MARKED = /* @__PURE__ */ new RegExp(`"${MARK}(-?\\d+)"`, 'g')

/** An escape, a quote or a whole number token. A pattern for whole strings overflows on long ones. */
const TOKEN = /\\.|"|-?\d[\d.e+-]*/gi

/** Nothing if `text` is not JSON. */
export function parseJson(text: string): ExactJson | undefined {
  let parsed: ExactJson
  try {
    parsed = JSON.parse(text)
  } catch {
    return undefined
  }
  // Every integer of up to 15 digits fits a number.
  if (!/\d{16}/.test(text)) return parsed

  let isInString = false
  const marked = text.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString
    return !isInString && needsBigInt(token) ? `"${MARK}${token}"` : token
  })
  if (marked === text) return parsed
  return JSON.parse(marked, (_, item: unknown) =>
    typeof item === 'string' && item.startsWith(MARK) ? BigInt(item.slice(MARK.length)) : item,
  )
}

/** Whether the token is an integer that a number would round, or would print with other digits. */
export function needsBigInt(token: string): boolean {
  return (
    /^-?[1-9]\d{15,}$/.test(token) && (`${+token}` !== token || BigInt(+token) !== BigInt(token))
  )
}

/** Refuses what `JSON.stringify` would turn into `null` or drop. `name` is for that error. */
export function printJson(value: unknown, name: string = 'A value'): string {
  const text = JSON.stringify(value, function (this: Record<string, unknown>, key, item: unknown) {
    // Ask the holder: many apps define `BigInt.prototype.toJSON`, which has made `item` a string.
    const integer = typeof item === 'bigint' ? item : this[key]
    if (typeof integer === 'bigint') return MARK + integer
    const isLost = typeof item === 'number' && !Number.isFinite(item)
    if (isLost || typeof item === 'function' || typeof item === 'symbol') {
      throw new TypeError(`${name} must be JSON, which has no ${isLost ? item : typeof item}.`)
    }
    return item
  })
  if (text === undefined) throw new TypeError(`${name} is missing.`)
  return text.replace(MARKED, '$1')
}

/** A copy of a caller's value, as the store would get it. */
export function toJson(value: unknown, name: string): ExactJson {
  return parseJson(printJson(value, name))!
}

export function textOf(value: ExactJson): string {
  return typeof value === 'string' ? value : printJson(value)
}
