import { isMap } from './collections.ts'

export type Keys = Record<string, unknown>

/** What a loop runs over: an array, or something that reads as one. */
export interface List {
  readonly length: number
  at(index: number): unknown
}

/** One level of the context stack. */
export interface Context {
  value: unknown
  /** The object that answers bare names for `value`. */
  keys: Keys
  parent: Context | undefined
  /** Both are set if `value` is the item of a loop. */
  list: List | undefined
  index: number | undefined
}

const NO_KEYS: Keys = {}

export const push = (
  parent: Context | undefined,
  value: unknown,
  list?: List,
  index?: number,
): Context => ({ value, keys: keysOf(value), parent, list, index })

/** A Map answers with its entries, so that its own `size` and `values` hide no outer key. */
export const keysOf = (value: unknown): Keys =>
  Object(value) !== value || Array.isArray(value)
    ? NO_KEYS
    : isMap(value)
      ? new Proxy(NO_KEYS, { has: (_, key) => value.has(key), get: (_, key) => value.get(key) })
      : (value as Keys)
