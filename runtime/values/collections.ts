// A collection may come from another realm, or stand behind a proxy from Vue, MobX or Svelte. So it is
// known by what it says of itself, and not by its prototype alone.

/** `value[symbol]`. A proxy's `get` trap that was written for strings may throw on a symbol. */
export const readSymbol = (value: unknown, symbol: symbol): unknown => {
  try {
    return (value as Record<symbol, unknown> | undefined)?.[symbol]
  } catch {
    return undefined
  }
}

export const isMap = (value: unknown): value is Map<unknown, unknown> =>
  value instanceof Map || readSymbol(value, Symbol.toStringTag) === 'Map'

export const isSet = (value: unknown): value is Set<unknown> =>
  value instanceof Set || readSymbol(value, Symbol.toStringTag) === 'Set'

/** Whether a section loops over this value. A string and a `Map` are iterable too, but are contexts. */
export const isList = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' &&
  typeof readSymbol(value, Symbol.iterator) === 'function' &&
  !isMap(value)
