// What server code calls in place of `lookup`, `member`, `enter`, `next` and the escaper. Each function answers
// the common case itself and passes every other case on, so it gives the same result sooner.
//
// The functions are short so that V8 inlines them. The caller reads the likeliest property and passes
// the value, which gives each tag an inline cache of its own. Client bundles do without all this,
// because it writes each name twice.

import { escapeHtml, HTML_ENTITIES, type Escaper } from './escaping/escapers.ts'
import { isMap } from './values/collections.ts'
import { keysOf, type Context, type Keys } from './values/context.ts'
import { callWithContext, lookup } from './values/lookup.ts'
import { enter, type next } from './values/sections.ts'

/** As `lookup(context, key)`, given `context.keys[key]`. */
export function fastLookup(context: Context, key: string, value: unknown): unknown {
  return value === undefined || typeof value === 'function' ? lookOn(context, key, value) : value
}

function lookOn(context: Context, key: string, value: Function | undefined): unknown {
  if (value) return callWithContext(value, context.value, context)
  return key in context.keys ? value : lookup(context, key, callWithContext, context.parent)
}

/** As `member(context, holder, key)`, given `holder?.[key]`. */
export function fastMember(
  context: Context,
  holder: unknown,
  key: string,
  value: unknown,
): unknown {
  if (!isPlain(holder) && isMap(holder) && holder.has(key)) value = holder.get(key)
  return typeof value === 'function' ? callWithContext(value, holder, context) : value
}

export const fastEnter: typeof enter = (parent, value, inclusion, line, column) => {
  if (typeof value === 'boolean') return value ? parent : undefined
  if (!Array.isArray(value)) return enter(parent, value, inclusion, line, column)
  if (!value.length) return undefined
  const first: unknown = value[0]
  return { value: first, keys: fastKeys(first), parent, list: value, index: 0 }
}

/** Moves the loop's one context to the next item, where `next` makes a context for each item. */
export const fastNext: typeof next = (context, parent) => {
  if (context === parent || !context.list || ++context.index! >= context.list.length)
    return undefined
  context.keys = fastKeys((context.value = context.list.at(context.index!)))
  return context
}

function fastKeys(value: unknown): Keys {
  return isPlain(value) ? (value as Keys) : keysOf(value)
}

/** One property read rules out an array, a `Map` and a primitive. A proxy's trap may throw on it. */
function isPlain(value: unknown): boolean {
  try {
    return value?.constructor === Object
  } catch {
    return false
  }
}

/** As `escape(lookup(context, key))`, given `context.keys[key]`. */
export function fastVariable(
  escape: Escaper,
  context: Context,
  key: string,
  value: unknown,
): string {
  if (escape === escapeHtml) {
    if (typeof value === 'string') return HAS_SPECIAL.test(value) ? escapeText(value) : value
    if (typeof value === 'number') return numberToText(value)
  }
  return escape(fastLookup(context, key, value))
}

/** As `escape(value)`. */
export function fastEscape(escape: Escaper, value: unknown): string {
  if (escape !== escapeHtml) return escape(value)
  if (typeof value === 'string') return HAS_SPECIAL.test(value) ? escapeText(value) : value
  return fastText(value, escape)
}

/** As `print(value)`, for a `print` that leaves numbers as they are. */
export function fastText(value: unknown, print: Escaper): string {
  return typeof value === 'number' ? numberToText(value) : print(value)
}

const HAS_SPECIAL = /["&'<=>`]/
const SPECIALS = /* @__PURE__ */ Object.keys(HTML_ENTITIES)
const ENTITIES = /* @__PURE__ */ Object.values(HTML_ENTITIES)
const LONG_TEXT = 200

/** `indexOf` scans many characters at a time, so in a long text seven searches beat one regular expression. */
function escapeText(text: string): string {
  if (text.length < LONG_TEXT) return escapeHtml(text)
  const nextAt = SPECIALS.map((char) => text.indexOf(char))
  let out = ''
  let from = 0
  for (;;) {
    let at = text.length
    let which = -1
    for (let index = 0; index < nextAt.length; index++) {
      const offset = nextAt[index]!
      if (offset >= 0 && offset < at) {
        at = offset
        which = index
      }
    }
    out += text.slice(from, at)
    if (which < 0) return out
    out += ENTITIES[which]
    nextAt[which] = text.indexOf(SPECIALS[which]!, (from = at + 1))
  }
}

/** The text from the point on, by the number of hundredths. */
const FRACTIONS: string[] = []

/** As `String(value)`. Engines print integers far faster than fractions, so a price is put together from two. */
function numberToText(value: number): string {
  return value === (value | 0) ? '' + value : fractionToText(value)
}

function fractionToText(value: number): string {
  const hundredths = (value * 100 + 0.5) | 0
  return value > (value | 0) && hundredths / 100 === value
    ? (value | 0) + (FRACTIONS[hundredths % 100] ??= ('' + (hundredths % 100) / 100).slice(1))
    : '' + value
}
