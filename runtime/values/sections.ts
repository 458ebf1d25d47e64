import { lambdaUndeclared } from '../errors.ts'
import { isList } from './collections.ts'
import { push, type Context, type List } from './context.ts'

/** An iterator runs only once, but `{{#rows}}` and `{{^rows}}` must both see what it held. */
export const drained: WeakMap<object, List> = /* @__PURE__ */ new WeakMap()

/** The items of a value, if it is a list. */
const listOf = (value: unknown): List | undefined => {
  if (Array.isArray(value)) return value
  if (!isList(value)) return undefined
  const list = drained.get(value) ?? [...value]
  if (value[Symbol.iterator]() === (value as {})) drained.set(value, list)
  return list
}

/** Whether an inverted section renders. */
export const isFalsy = (value: unknown): boolean => !value || listOf(value)?.length === 0

const itemAt = (parent: Context, list: List, index: number): Context | undefined =>
  index < list.length ? push(parent, list.at(index), list, index) : undefined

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
  return list ? itemAt(parent, list, 0) : push(parent, value)
}

/** The context of a section's next pass, or nothing after the last. `parent` is as for `enter`. */
export const next = (context: Context, parent: Context): Context | undefined =>
  // A section on `true` renders in its parent's context, whose loop is not the section's to advance.
  context === parent ? undefined : context.list && itemAt(parent, context.list, context.index! + 1)

/**
 * `{{#name}}body{{/name}}`, given the name's value. This makes the passes that `enter` and `next` give.
 * It does not call them, so that a client bundle needs neither.
 */
export const section = (
  parent: Context,
  value: unknown,
  { file }: { file: string },
  line: number,
  column: number,
  body: (context: Context) => string,
): string => {
  if (typeof value === 'function') throw lambdaUndeclared({ file, line, column })
  const list = listOf(value)
  if (!list) return value ? body(value === true ? parent : push(parent, value)) : ''
  let out = ''
  for (let index = 0; index < list.length; index++) {
    out += body(push(parent, list.at(index), list, index))
  }
  return out
}
