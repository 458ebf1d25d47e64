// Ordinary names. Those that a plain property read would get wrong are in special-names.ts.

import { isMap } from './collections.ts'
import type { Context, Keys } from './context.ts'

/** What becomes of a function that a name finds. */
export type Call = (fn: Function, holder: unknown, context: Context) => unknown

export type ReadMember = (holder: unknown, key: string) => unknown

export const callWithContext: Call = (fn, holder, context) => fn.call(holder, context.value)

/** For a lambda or a transform, which its section calls later. */
export const bind: Call = (fn, holder) => fn.bind(holder)

/** The first segment of a name. The search starts at `level`, and goes outward. */
export const lookup = (
  context: Context,
  key: string,
  call: Call = callWithContext,
  level: Context = context,
): unknown => {
  let value
  // `in` is slower than a read, so it only tells an absent key from one that holds `undefined`.
  while ((value = level.keys[key]) === undefined && level.parent && !(key in level.keys)) {
    level = level.parent
  }
  return typeof value === 'function' ? call(value, level.value, context) : value
}

/** `{{.}}` */
export const current = (context: Context, call: Call = callWithContext): unknown =>
  typeof context.value === 'function' ? call(context.value, undefined, context) : context.value

export const readProperty: ReadMember = (holder, key) => (holder as Keys | undefined)?.[key]

/** A later segment of a name. */
export const member = (
  context: Context,
  holder: unknown,
  key: string,
  read: ReadMember = readProperty,
  call: Call = callWithContext,
): unknown => {
  const value = isMap(holder) && holder.has(key) ? holder.get(key) : read(holder, key)
  return typeof value === 'function' ? call(value, holder, context) : value
}

/** The last segment in a section's name, where a string is compared with the key. */
export const match = (
  context: Context,
  holder: unknown,
  key: string,
  read: ReadMember = readProperty,
  call?: Call,
): unknown =>
  typeof holder === 'string' && (holder === key || read(holder, key) === undefined)
    ? holder === key
    : member(context, holder, key, read, call)
