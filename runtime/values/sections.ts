import { lambdaUndeclared } from '../errors.ts'
import { keysOf, push, type Context, type List } from './context.ts'

/** An iterator runs only once, but `{{#rows}}` and `{{^rows}}` must both see what it held. */
export const drained: WeakMap<object, List> = /* @__PURE__ */ new WeakMap()

/** The items of a truthy value, if it is a list. */
function listOf(value: {}): List | undefined {
  if (Array.isArray(value)) return value
  if (
    typeof value !== 'object' ||
    value instanceof Map ||
    !(value as Iterable<unknown>)[Symbol.iterator]
  )
    return undefined
  const list = drained.get(value) ?? [...(value as Iterable<unknown>)]
  if ((value as Iterable<unknown>)[Symbol.iterator]() === (value as {})) drained.set(value, list)
  return list
}

/** The context of a section's first pass, or nothing if it is skipped. The rest locates the tag. */
export function enter(
  parent: Context,
  value: unknown,
  file: string,
  line: number,
  column: number,
): Context | undefined {
  if (typeof value === 'function') throw lambdaUndeclared({ file, line, column })
  // `true` pushes no context: this level repeats the one below it.
  if (value === true) return push(parent, parent.value)
  if (!value) return undefined
  const list = listOf(value)
  if (list && !list.length) return undefined
  return push(parent, list ? list.at(0) : value, list)
}

/** The context of a section's next pass, or nothing after the last. */
export function next(context: Context): Context | undefined {
  if (context.list && ++context.index < context.list.length) {
    context.keys = keysOf((context.value = context.list.at(context.index)))
    return context
  }
  return undefined
}

/** Whether an inverted section renders. */
export function isFalsy(value: unknown): boolean {
  return !value || listOf(value)?.length === 0
}
