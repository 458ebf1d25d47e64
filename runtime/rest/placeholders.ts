// An imported template escapes as its own file says, or not at all. So no template gets a value:
// it prints a run of letters and digits, which every escaping leaves alone, and the value is encoded
// into the finished text. That text holds no data, so data cannot pose as a placeholder.

import { isRecord } from './json.ts'
import type { ExactJson } from './types.ts'

export type Render = (context: object) => string

const MARK = 'p' + Math.random().toString(36).slice(2)

/** Captures the index of what was printed. A custom escaper may have changed the case. */
export const PLACEHOLDER: RegExp = /* @__PURE__ */ new RegExp(`${MARK}(\\d+)x`, 'gi')

/** Gives the text of a placeholder, and keeps `item` in `printed` under its index. */
export function placeholder<Item>(printed: Item[], item: Item): string {
  return `${MARK}${printed.push(item) - 1}x`
}

/** Acts as `value` does in sections and dotted names, but prints `print(value)`, as do its parts. */
export function standIn(value: ExactJson, print: (value: ExactJson) => string): object {
  const toMustache = () => print(value)
  return Object.assign(shapeOf(value, print), { toMustache, toString: toMustache })
}

function shapeOf(value: ExactJson, print: (value: ExactJson) => string): object {
  // An empty list is the only falsy value that can carry a method.
  if (!value) return []
  if (Array.isArray(value)) return value.map((item) => standIn(item, print))
  const entries = isRecord(value) ? Object.entries(value) : []
  const shape = new Map(entries.map(([key, item]) => [key, standIn(item, print)]))
  // A Map's properties answer only after a dot: `{{#op.eq}}` matches, and hides no outer name.
  if (typeof value === 'string' && value !== 'has' && value !== 'get') {
    Object.defineProperty(shape, value, { value: true, writable: true })
  }
  return shape
}
