// Names that a plain property read would get wrong. They are known from the template alone, so a
// bundle without them holds none of this.

import type { Bottom } from '../template.ts'
import type { Context, Keys } from './context.ts'
import { callWithContext, current, lookup, type Call } from './lookup.ts'

const LOOP_KEY = /^[-@](first|last|index)$/
const RENDER_KEY = /^@(root|context|template)$/
const READING_METHOD = /^(to[A-Z]|get[A-Z]|trim|(keys|values|entries|join|valueOf|normalize|flat)$)/

/** Names that every object or function has, which count only where the data defines them. */
function isGuarded(key: string): boolean {
  return key in Object.prototype || /^(__proto__|prototype|caller|arguments)$/.test(key)
}

export type FirstSegment = 'current' | 'loopKey' | 'renderKey' | 'guardedKey' | 'lookup'

/** Which function resolves a name's first segment. */
export function kindOf(key: string): FirstSegment {
  if (key === '.') return 'current'
  if (LOOP_KEY.test(key)) return 'loopKey'
  if (RENDER_KEY.test(key)) return 'renderKey'
  return key === 'this' || key === 'length' || isGuarded(key) ? 'guardedKey' : 'lookup'
}

export function loopKey(context: Context, key: string, call?: Call): unknown {
  let loop: Context | undefined = context
  while (loop && !loop.list) loop = loop.parent
  if (!loop) return lookup(context, key, call)
  if (key === '-index') return loop.index + 1
  if (key === '@index') return loop.index
  return key === '-last' || key === '@last' ? loop.index + 1 >= loop.list!.length : loop.index === 0
}

export function renderKey(context: Context, key: string, call?: Call): unknown {
  let root = context
  while (root.parent!.parent) root = root.parent!
  const { page } = root.parent as Bottom
  if (key === '@root') return root.value
  if (key === '@template') return { id: page.id, contentType: page.contentType }
  // JSON-LD data has a key of this name.
  return 'context' in page ? page.context : lookup(context, key, call)
}

export function guardedKey(context: Context, key: string, call: Call = callWithContext): unknown {
  let sized: string | unknown[] | undefined
  for (let level: Context | undefined = context; level; level = level.parent) {
    const { value: holder, keys } = level
    if (holder instanceof Map ? holder.has(key) : defines(keys, key)) {
      const value = keys[key]
      return typeof value === 'function' ? call(value, holder, context) : value
    }
    if (typeof holder === 'string' || Array.isArray(holder)) sized ??= holder
  }
  if (key === 'this') return current(context, call)
  return key === 'length' ? sized?.length : undefined
}

/** Whether a later segment has to go through `guardedRead`. */
export function isGuardedMember(key: string): boolean {
  const types = [String, Number, Array, Date, Map, Set]
  return (
    isGuarded(key) || (!/^(length|size)$/.test(key) && types.some((type) => key in type.prototype))
  )
}

/**
 * Stands in for `holder?.[key]`. A built-in method would take the context for a radix or a locale, so
 * it gets no argument. One that needs an argument or changes its object is absent: `{{items.pop}}`
 * removes nothing, and `{{#mode.search}}` is a comparison.
 */
export function guardedRead(holder: unknown, key: string): unknown {
  const value = holder != null && defines(Object(holder), key) ? (holder as Keys)[key] : undefined
  if (typeof value !== 'function' || Object.hasOwn(holder!, key)) return value
  if (!/\[native code\]\s*}\s*$/.test(`${value}`)) return value
  return READING_METHOD.test(key) ? () => value.call(holder) : undefined
}

function defines(holder: object, key: string): boolean {
  if (!isGuarded(key)) return key in holder
  if (key === '__proto__') return false
  if (key === 'constructor') return Object.hasOwn(holder, key)
  if (!(key in Object.prototype)) return typeof holder !== 'function' && key in holder

  // Another realm has its own Object.prototype, so it is known by its place at the end of the chain.
  let owner: object | null = holder
  while (owner && !Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner)
  return owner === holder || (owner !== null && Object.getPrototypeOf(owner) !== null)
}
