// Names that the language itself gives to objects, such as `constructor` and `pop`. A plain property
// read would print the built-in, or call it.

import { isMap, isSet } from './collections.ts'
import type { Context, Keys } from './context.ts'
import { callWithContext, current, type Call } from './lookup.ts'

const READING_METHOD = /^(to[A-Z]|get[A-Z]|trim|(keys|values|entries|join|valueOf|normalize|flat)$)/
/** MobX adds these to its collections, and each changes the collection. */
const MOBX_METHOD = /^(clear|merge|remove|replace|spliceWithArray)$/

/** Names that every object or function has, which count only where the data defines them. */
export function isGuarded(key: string): boolean {
  return key in Object.prototype || /^(__proto__|prototype|caller|arguments)$/.test(key)
}

/** Whether a later segment has to go through `guardedRead`. */
export function isGuardedMember(key: string): boolean {
  if (isGuarded(key) || MOBX_METHOD.test(key)) return true
  const types = [String, Number, Array, Date, Map, Set]
  return !/^(length|size)$/.test(key) && types.some((type) => key in type.prototype)
}

/** The innermost level of the stack whose data has `key`. */
function levelWith(context: Context, key: string): Context | undefined {
  let level: Context | undefined = context
  while (level && !(isMap(level.value) ? level.value.has(key) : defines(level.keys, key))) {
    level = level.parent
  }
  return level
}

/** A first segment that is `this`, `length` or a guarded name. */
export function guardedKey(context: Context, key: string, call: Call = callWithContext): unknown {
  let level = levelWith(context, key)
  if (level) {
    const value = level.keys[key]
    return typeof value === 'function' ? call(value, level.value, context) : value
  }
  if (key === 'this') return current(context, call)
  for (level = context; level && key === 'length'; level = level.parent) {
    if (typeof level.value === 'string' || Array.isArray(level.value)) return level.value.length
  }
  return undefined
}

/**
 * Stands in for `holder?.[key]`. A built-in method would take the context for a radix or a locale, so
 * it gets no argument. One that needs an argument or changes its object is absent: `{{items.pop}}`
 * removes nothing, and `{{#mode.search}}` is a comparison.
 */
export function guardedRead(holder: unknown, key: string): unknown {
  const isThere = holder != null && (!isGuarded(key) || defines(Object(holder), key))
  const value = isThere ? (holder as Keys)[key] : undefined
  if (typeof value !== 'function' || !isBuiltIn(Object(holder), key, value)) return value
  return READING_METHOD.test(key) ? () => value.call(holder) : undefined
}

function isBuiltIn(holder: object, key: string, method: Function): boolean {
  if (Object.hasOwn(holder, key)) return false
  // A wrapper puts functions of its own in the place of a collection's methods.
  const type = Array.isArray(holder) ? Array : isMap(holder) ? Map : isSet(holder) && Set
  if (type && !isGuarded(key) && (key in type.prototype || MOBX_METHOD.test(key))) return true
  // A bound function that a proxy's trap gives also reads as native code.
  return key in holder && /\[native code\]\s*}\s*$/.test(`${method}`)
}

/** `in` is not enough, because a proxy with only a `get` trap has every key that the trap answers. */
function defines(holder: object, key: string): boolean {
  const isFunction = typeof holder === 'function'
  if (key === '__proto__' || (isFunction && isGuarded(key) && !(key in Object.prototype)))
    return false
  if (!(key in Object.prototype)) return key in holder || (holder as Keys)[key] !== undefined
  // All that an object inherits under these names is a function.
  if (!/^(function|undefined)$/.test(typeof (holder as Keys)[key])) return true
  if (key === 'constructor') return Object.hasOwn(holder, key)

  // Another realm has its own Object.prototype, so it is known by its place at the end of the chain.
  let owner: object | null = holder
  while (owner && !Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner)
  return owner === holder || (owner !== null && Object.getPrototypeOf(owner) !== null)
}
