// A template spells every key as text. A type may declare it as an enum, a number or a branded string.

/** The texts that a string, an enum or a branded string can be. */
export type Strings<Value> = Value extends string
  ? Value extends object
    ? string
    : `${Value}`
  : never

/** How a template writes a key: `'small'` for `Size.Small`, and `'7'` for `7`. */
export type Spelling<Key> = Key extends number
  ? Key extends object
    ? `${number}`
    : `${Key}`
  : Strings<Key>

/** Those of `Keys` that a template writes as `Name`. */
export type KeyNamed<Keys, Name> = Keys extends unknown
  ? Name extends Spelling<Keys>
    ? Keys
    : never
  : never

/** Leaves out the keys of index signatures, such as `string`. */
export type Literal<Key> = Key extends string
  ? {} extends { [K in Key]: 1 }
    ? never
    : `${Key}`
  : never

/** The indices that a tuple always has: `0 | 1` for `[string, ...boolean[], number]`. */
export type CertainIndex<List, Passed extends 0[] = []> = List extends readonly [
  unknown,
  ...infer Rest,
]
  ? Passed['length'] | CertainIndex<Rest, [...Passed, 0]>
  : List extends readonly [...infer Rest, unknown]
    ? Passed['length'] | CertainIndex<Rest, [...Passed, 0]>
    : never
