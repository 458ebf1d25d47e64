import { lambdaUndeclared } from '../errors.ts'
import { keysOf, push, type Context, type List } from './context.ts'

/** An iterator runs only once, but `{{#rows}}` and `{{^rows}}` must both see what it held. */
export const drained: WeakMap<object, List> = /* @__PURE__ */ new WeakMap()

/** The items of a truthy value, if it is a list. */
const listOf = (value: {}): List | undefined => {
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

/** Whether an inverted section renders. */
export const isFalsy = (value: unknown): boolean => !value || listOf(value)?.length === 0

/** The context of a section's first pass, or nothing if it is skipped. The rest locates the tag. */
export const enter = (
  parent: Context,
  value: unknown,
  { file }: { file: string },
  line: number,
  column: number,
): Context | undefined => {
  if (typeof value === 'function') throw lambdaUndeclared({ file, line, column })
  if (value === true) return parent
  if (!value) return undefined
  const list = listOf(value)
  if (!list) return push(parent, value)
  return list.length ? push(parent, list.at(0), list) : undefined
}

/** The context of a section's next pass, or nothing after the last. `parent` is as for `enter`. */
export const next = (context: Context, parent: Context): Context | undefined => {
  // A section on `true` renders in its parent's context, whose loop is not the section's to advance.
  if (context !== parent && context.list && ++context.index < context.list.length) {
    context.keys = keysOf((context.value = context.list.at(context.index)))
    return context
  }
  return undefined
}

/** `{{#name}}body{{/name}}`, given the name's value. */
export const section = (
  parent: Context,
  value: unknown,
  inclusion: { file: string },
  line: number,
  column: number,
  body: (context: Context) => string,
): string => {
  let out = ''
  for (let item = enter(parent, value, inclusion, line, column); item; item = next(item, parent)) {
    out += body(item)
  }
  return out
}
