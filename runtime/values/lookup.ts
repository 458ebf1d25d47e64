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
  let level: Context | undefined = context
  while (level && !(key in level.keys)) level = level.parent
  if (level && level !== context) value = level.keys[key]
  return typeof value === 'function' ? call(value, level?.value, context) : value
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
  if (holder instanceof Map) {
    if (holder.has(key)) value = holder.get(key)
    // An absent entry named `clear` or `delete` must not call the method.
    else if (
      typeof value === 'function' &&
      !/^(keys|values|entries)$/.test(key) &&
      key in Map.prototype
    )
      return undefined
  }
  return typeof value === 'function' ? call(value, holder, context) : value
}

/** The members of a string that a section can still reach: they need no argument to make sense. */
const STRING_MEMBER = /^(length$|\d+$|trim|to[A-Z])/

/**
 * The last segment in a section's name, where a string is compared with the key. `mode.search` and
 * `size.small` must be false for other strings, although every string has such methods.
 */
export function match(
  context: Context,
  holder: unknown,
  key: string,
  value: unknown,
  call?: Call,
): unknown {
  if (
    typeof holder === 'string' &&
    (holder === key || value === undefined || !STRING_MEMBER.test(key))
  ) {
    return holder === key
  }
  return member(context, holder, key, value, call)
}
