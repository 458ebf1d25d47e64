// `{{#prices.@entries}}{{@key}}: {{.}}{{/prices.@entries}}`

import { isMap, isSet } from './collections.ts'
import type { Context, Keys, List } from './context.ts'
import { current, lookup, type Call } from './lookup.ts'

export const ENTRIES = '@entries'
export const KEY = '@key'

/** The values of an object or a `Map`, which a section loops over as over any array. */
interface Entries extends List {
  entryKeys?: readonly unknown[]
}

function entriesOf(value: unknown): Entries | undefined {
  if (Object(value) !== value) return undefined
  // MobX keeps the workings of a Set in enumerable keys.
  const pairs = isMap(value) ? [...value] : isSet(value) ? [] : Object.entries(value as Keys)
  return Object.assign(
    pairs.map(([, item]) => item),
    { entryKeys: pairs.map(([key]) => key) },
  )
}

function has(keys: Keys, key: string): boolean {
  return key in keys || keys[key] !== undefined
}

/** Stands in for `holder?.['@entries']`. */
export function readEntries(holder: unknown, key: string): unknown {
  // MobX's arrays claim to have every key.
  const isOwn = Object(holder) === holder && !Array.isArray(holder) && has(holder as Keys, key)
  return isOwn ? (holder as Keys)[key] : entriesOf(holder)
}

/** `@entries` or `@key` as a first segment. A key of that name in the data comes first. */
export function entryKey(context: Context, key: string, call?: Call): unknown {
  let loop: Context | undefined
  for (let level: Context | undefined = context; level; level = level.parent) {
    if (has(level.keys, key)) return lookup(context, key, call)
    if ((level.list as Entries | undefined)?.entryKeys) loop ??= level
  }
  if (key === ENTRIES) return entriesOf(current(context))
  return loop && (loop.list as Entries).entryKeys![loop.index!]
}
