// Ordinary names. The caller reads the likeliest property itself and passes the result, so each
// tag has its own inline cache, and these functions only step in when that was not the answer.

import type { Context } from './context.ts'

/** What becomes of a function that a name finds. */
export type Call = (fn: Function, holder: unknown, context: Context) => unknown

export const callWithContext: Call = (fn, holder, context) => fn.call(holder, context.value)

/** The first segment of a name, given `context.keys[key]`. */
export function lookup(context: Context, key: string, value: unknown): unknown {
  return value === undefined || typeof value === 'function' ? search(context, key, value) : value
}

export function search(
  context: Context,
  key: string,
  value: unknown,
  call: Call = callWithContext,
): unknown {
  let level = context
  // `in` is slower than a read, so it only tells an absent key from one that holds `undefined`.
  while (value === undefined && level.parent && !(key in level.keys)) {
    level = level.parent
    value = level.keys[key]
  }
  return typeof value === 'function' ? call(value, level.value, context) : value
}

/** `{{.}}` */
export function current(context: Context, call: Call = callWithContext): unknown {
  const { value } = context
  return typeof value === 'function' ? call(value, undefined, context) : value
}

/** A later segment of a name, given `holder?.[key]`. */
export function member(
  context: Context,
  holder: unknown,
  key: string,
  value: unknown,
  call: Call = callWithContext,
): unknown {
  if (holder instanceof Map && holder.has(key)) value = holder.get(key)
  return typeof value === 'function' ? call(value, holder, context) : value
}

/** The last segment in a section's name, where a string is compared with the key. */
export function match(
  context: Context,
  holder: unknown,
  key: string,
  value: unknown,
  call?: Call,
): unknown {
  if (typeof holder === 'string' && (holder === key || value === undefined)) {
    return holder === key
  }
  return member(context, holder, key, value, call)
}
