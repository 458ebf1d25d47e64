// An integer that a number would round is a `bigint` inside this module, and a string of digits for
// the caller. A string cannot carry a mark, so this file remembers which strings stand for integers.

import { needsBigInt } from './json-text.ts'
import { isRecord, valueAt } from './json.ts'
import type { ExactJson, ExactVertex, Vertex } from './types.ts'

/** How many integers a source remembers at least. It remembers twice as many at most. */
const REMEMBERED = 100_000

/** For each object and array that a search has returned, its long runs of digits as the store sent them. */
const originals = /* @__PURE__ */ new WeakMap<object, Map<string, string | bigint>>()

/**
 * Turns the strings in `copy` that stand for integers into bigints. `copy` is `holder[key]` as JSON.
 * `name` is the key that it has in an element, if that is not `key`.
 */
export type Restore = (copy: ExactJson, holder: unknown, key: string, name?: string) => ExactJson

export interface BigIntegers {
  /** A copy of the element for the caller, with a string for each bigint. */
  expose(element: ExactVertex): Vertex
  restore: Restore
}

export function createBigIntegers(): BigIntegers {
  // Whether the store last sent these digits bare under this name. That serves the caller's copies,
  // which `originals` does not know. When `recent` is full, it takes the place of `older`.
  let recent = new Map<string, boolean>()
  let older = recent

  function remember(name: string, value: string | bigint): void {
    if (recent.size >= REMEMBERED) [older, recent] = [recent, new Map()]
    recent.set(`${value} ${name}`, typeof value === 'bigint')
  }

  function expose(value: unknown, name: string): unknown {
    if (typeof value === 'bigint') return `${value}`
    if (typeof value !== 'object' || !value) return value
    const sent = new Map<string, string | bigint>()
    const copy = mapItems(value, name, (item, key, itemName) => {
      if (typeof item === 'bigint' || (typeof item === 'string' && needsBigInt(item))) {
        sent.set(key, item)
        remember(itemName, item)
      }
      return expose(item, itemName)
    })
    if (sent.size) originals.set(copy, sent)
    return copy
  }

  const restore: Restore = (copy, holder, key, name = key) => {
    if (Array.isArray(copy) || isRecord(copy)) {
      const given = valueAt(holder, [key])
      return mapItems(copy, name, (item, itemKey, itemName) =>
        restore(item as ExactJson, given, itemKey, itemName),
      ) as ExactJson
    }
    if (typeof copy !== 'string' || !needsBigInt(copy)) return copy
    const original = originals.get(holder as object)?.get(key)
    if (`${original}` === copy) return original!
    const place = `${copy} ${name}`
    return (recent.get(place) ?? older.get(place)) ? BigInt(copy) : copy
  }

  return { expose: (element) => expose(element, '') as Vertex, restore }
}

/** Maps an object or an array. The items of an array go by the array's name. */
function mapItems(
  holder: object,
  name: string,
  map: (item: unknown, key: string, name: string) => unknown,
): object {
  if (Array.isArray(holder)) return holder.map((item, index) => map(item, `${index}`, name))
  return Object.fromEntries(Object.entries(holder).map(([key, item]) => [key, map(item, key, key)]))
}
