// `{{#prices.@entries}}{{@key}}: {{.}}{{/prices.@entries}}`, as in runtime/values/entries.ts.

import type { Spelling } from './keys.ts'
import type { Above, Level, Primitive } from './scope.ts'

export type EntryName = '@entries' | '@key'

/** No segment of a name has a dot in it, so a template cannot read this key. */
interface Keyed<Key = unknown> {
  '@entries.key': Key
}

interface Entries<Key, Value> extends ReadonlyArray<Value>, Keyed<Key> {}

/** The list that `@entries` makes of a value, in a box. `None` if such a value never has entries. */
export type EntriesOf<Value, None> = Value extends readonly unknown[]
  ? [Entries<string, Value[number]>]
  : Value extends ReadonlyMap<infer Key, infer Item>
    ? [Entries<Key, Item>]
    : Value extends Primitive | ReadonlySet<unknown> | Date | PromiseLike<unknown>
      ? None
      : Value extends object
        ? [OfObject<Value, Exclude<keyof Value, symbol>>]
        : None

type OfObject<Value, Key extends keyof Value> = [Key] extends [never]
  ? Entries<string, unknown>
  : Entries<Spelling<Key>, Required<Value>[Key]>

/** The stack below the items of `List`. If that is a list of entries, it holds the type of `@key`. */
export type WithKey<S, List, Found = Extract<List, Keyed>> = [Found] extends [never]
  ? S
  : Above<S, Keyed<Found['@entries.key' & keyof Found]>, 'known'>

/** The key of the innermost loop over `@entries`, in a box. `None` outside such a loop. */
export type KeyOfEntry<S, None> = S extends Level
  ? [S['kind'], S['keys']] extends ['known', Keyed<infer Key>]
    ? [Key]
    : KeyOfEntry<S['parent'], None>
  : None
