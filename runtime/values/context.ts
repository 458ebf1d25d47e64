export type Keys = Record<string, unknown>

/** What a loop runs over: an array, or something that reads as one. */
export interface List {
  readonly length: number
  at(index: number): unknown
}

/** One level of the context stack. A loop has one level, which moves from item to item. */
export interface Context {
  value: unknown
  /** The object that answers bare names for `value`. */
  keys: Keys
  parent: Context | undefined
  list: List | undefined
  index: number
}

const NO_KEYS: Keys = {}

export const push = (parent: Context | undefined, value: unknown, list?: List): Context => ({
  value,
  keys: keysOf(value),
  parent,
  list,
  index: 0,
})

export const keysOf = (value: unknown): Keys => {
  if (typeof value !== 'object' ? typeof value !== 'function' : !value || Array.isArray(value)) {
    return NO_KEYS
  }
  return value instanceof Map ? entriesOf(value) : (value as Keys)
}

/** A Map answers with its entries, so that its own `size` and `values` hide no outer key. */
const entriesOf = (map: Map<unknown, unknown>): Keys =>
  new Proxy(NO_KEYS, { has: (_, key) => map.has(key), get: (_, key) => map.get(key) })
