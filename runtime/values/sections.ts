import { lambdaUndeclared } from '../errors.ts'
import { keysOf, push, type Context, type List } from './context.ts'

/** An iterator runs only once, but `{{#rows}}` and `{{^rows}}` must both see what it held. */
export const drained: WeakMap<object, List> = /* @__PURE__ */ new WeakMap()

export function isIterable(value: unknown): value is Iterable<unknown> & object {
  return typeof value === 'object' && !!value && Symbol.iterator in value && !(value instanceof Map)
}

export function isIterator(iterable: Iterable<unknown>): boolean {
  return (iterable[Symbol.iterator]() as unknown) === iterable
}

function toList(iterable: Iterable<unknown> & object): List {
  const list = drained.get(iterable) ?? [...iterable]
  if (isIterator(iterable)) drained.set(iterable, list)
  return list
}

/** The context of a section's first pass, or nothing if it is skipped. The rest locates the tag. */
export function enter(
  parent: Context,
  value: unknown,
  name: string,
  file: string,
  line: number,
  column: number,
): Context | undefined {
  if (!value) return undefined
  if (typeof value === 'function') throw lambdaUndeclared({ file, line, column }, name)
  const list = Array.isArray(value) ? value : isIterable(value) && toList(value)
  if (list) return list.length ? push(parent, list.at(0), list) : undefined
  // `true` pushes no context: this level repeats the one below it.
  return push(parent, value === true ? parent.value : value)
}

/** The context of a section's next pass, or nothing after the last. */
export function next(context: Context): Context | undefined {
  const { list } = context
  if (!list || ++context.index >= list.length) return undefined
  context.keys = keysOf((context.value = list.at(context.index)))
  return context
}

/** Whether an inverted section renders. */
export function isFalsy(value: unknown): boolean {
  if (!value) return true
  if (Array.isArray(value)) return !value.length
  if (!isIterable(value)) return false
  if (isIterator(value)) return !toList(value).length
  for (const _ of value) return false
  return true
}
