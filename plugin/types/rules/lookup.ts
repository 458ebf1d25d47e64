// One segment of a name. The answer is a union of all that can happen: `[Value]` where the key is
// found, in a box so that `any` swallows nothing, and the two ways in which it is not.

import type { EntriesOf, EntryName, KeyOfEntry } from './entries.ts'
import type { CertainIndex, KeyNamed, Literal, Spelling, Strings } from './keys.ts'
import type {
  AnyMap,
  Current,
  HasFunction,
  InLoop,
  IsAny,
  Level,
  Nullish,
  Primitive,
  Unchecked,
} from './scope.ts'

/** The type allows the key, and the data may leave it out. */
export type Omitted = 'omitted'
/** The type, or one member of it, has no such key. */
export type Lacking = 'lacking'

export type Box<Value> = [Value]
export type Unbox<Answer> = Answer extends [infer Value] ? Value : undefined

/** Marks a function that declares a `this` which its holder does not meet. */
export interface Unbound {
  'this.unmet': true
}

/** A value in a box, as it is read from `Holder`. */
type Held<Value, Holder> = HasFunction<Value> extends true ? Box<Bind<Value, Holder>> : [Value]

type Bind<Value, Holder> = Value extends (this: infer This, ...args: never) => unknown
  ? [Holder] extends [This]
    ? Value
    : [This] extends [void]
      ? Value
      : Value & Unbound
  : Value

type Property<Holder, Key> = Key extends '__proto__'
  ? Lacking
  : Key extends EntryName
    ? Named<Holder, Key>
    : Key extends keyof Holder
      ? Slot<Holder, Key, Key>
      : Holder extends readonly unknown[]
        ? Element<Holder, Key>
        : Key extends Spelling<keyof Holder>
          ? Slot<Holder, KeyNamed<keyof Holder, Key>, Key>
          : Lacking

/** `Key` is as the type declares it, and `Name` as the template writes it. */
type Slot<Holder, Key, Name extends PropertyKey> =
  | Held<Holder[Key & keyof Holder], Holder>
  | (Holder extends { [K in Name]: unknown } ? never : Omitted)

/** A key that the type declares by name. The index signature of a record does not count. */
type Named<Holder, Key extends string> = Holder extends { [K in Key]: unknown }
  ? Slot<Holder, Key, Key>
  : Key extends Literal<keyof Holder>
    ? Slot<Holder, Key, Key>
    : Lacking

/** An index into an array, or past the fixed elements of a tuple. */
type Element<List extends readonly unknown[], Key> = Key extends `${infer Index extends number}`
  ? number extends List['length']
    ? Held<List[Index], List> | (Index extends CertainIndex<List> ? never : Omitted)
    : Lacking
  : Lacking

type Entry<Holder, Key> =
  Holder extends ReadonlyMap<infer Keys, infer Value>
    ? Key extends (
        Key extends EntryName ? Literal<Keys> : string extends Keys ? string : Strings<Keys>
      )
      ? Held<Value, Holder> | Omitted
      : Lacking
    : never

/** What one level of the stack answers to a bare name. */
export type Bare<Value, Key> =
  IsAny<Value> extends true
    ? [Unchecked]
    : Value extends Nullish
      ? Omitted
      : Value extends Primitive | readonly unknown[]
        ? Lacking
        : Value extends AnyMap
          ? Entry<Value, Key>
          : Property<Value, Key>

/** `Passed` is what the levels above may have answered. */
type Search<S, Key, Passed = Lacking> = S extends Level
  ? SearchOn<Bare<S['keys'], Key>, S['parent'], Key, Passed>
  : Passed

type SearchOn<Here, Parent, Key, Passed> = [Here] extends [[unknown]]
  ? Here | Boxes<Passed>
  : Search<Parent, Key, Lacking extends Here ? Passed | Boxes<Here> : Boxes<Passed> | Here>

type Boxes<Answer> = Extract<Answer, [unknown]>

type RenderKey = '@root' | '@template' | '@context'

/** No data hides these, not even a record. */
type OfRender<S, Key> = S extends Level
  ? [S['kind'], Key] extends ['known', keyof S['keys']]
    ? Property<S['keys'], Key>
    : OfRender<S['parent'], Key>
  : never

export interface LoopKeys {
  '-first': boolean
  '@first': boolean
  '-last': boolean
  '@last': boolean
  '-index': number
  '@index': number
}

type Length<S> = S extends Level
  ? S['keys'] extends infer Value
    ? Value extends string | readonly unknown[]
      ? [number]
      : Length<S['parent']>
    : never
  : Lacking

type OrElse<Answer, Fallback> = Lacking extends Answer
  ? Exclude<Answer, Lacking> | Fallback
  : Omitted extends Answer
    ? Lacking extends Fallback
      ? Answer | Boxes<Fallback>
      : Boxes<Answer> | Fallback
    : Answer

/** Names that mean something else after the next push. */
export type RelativeKey = '.' | 'this' | 'length' | keyof LoopKeys | EntryName

type Relative<S, Key> = Key extends keyof LoopKeys
  ? true extends InLoop<S>
    ? Box<LoopKeys[Key]> | (false extends InLoop<S> ? Omitted : never)
    : Search<S, Key>
  : Key extends '.'
    ? Held<Current<S>, undefined>
    : OrElse<Search<S, Key>, Implied<S, Key>>

/** What a name means if the data has no such key. */
type Implied<S, Key> = Key extends 'this'
  ? Held<Current<S>, undefined>
  : Key extends '@key'
    ? KeyOfEntry<S, Lacking>
    : Key extends '@entries'
      ? Member<Current<S>, Key>
      : Length<S>

/** The first segment. */
export type First<S, Key> = Key extends RelativeKey
  ? Relative<S, Key>
  : Key extends RenderKey
    ? OfRender<S, Key>
    : Search<S, Key>

type BuiltIn<Holder> = Holder extends string
  ? string
  : Holder extends number | bigint
    ? number
    : Holder extends readonly unknown[]
      ? unknown[]
      : Holder extends Date
        ? Date
        : Holder extends AnyMap
          ? Map<unknown, unknown>
          : Holder extends ReadonlySet<unknown>
            ? Set<unknown>
            : {}

type Capital = 'D' | 'F' | 'H' | 'M' | 'S' | 'T' | 'U'
type ReadingMethod =
  | `${'to' | 'trim'}${string}`
  | `get${Capital}${string}`
  | 'keys'
  | 'values'
  | 'entries'
  | 'join'
  | 'valueOf'
  | 'normalize'
  | 'flat'

/** A later segment. Built-in methods are called with no argument, or are absent. */
export type Member<Holder, Key> =
  IsAny<Holder> extends true
    ? [Unchecked]
    : Holder extends Nullish
      ? Omitted
      : Key extends '@entries'
        ? OrElse<Bare<Holder, Key>, EntriesOf<Holder, Lacking>>
        : Key extends Exclude<keyof BuiltIn<Holder>, 'length' | 'size'>
          ? [Key, Holder[Key & keyof Holder]] extends [ReadingMethod, () => infer Result]
            ? [Result]
            : Entry<Holder, Key> | (Holder extends AnyMap ? never : Lacking)
          : Holder extends AnyMap
            ? Key extends keyof Holder
              ? Property<Holder, Key>
              : Entry<Holder, Key>
            : Property<Holder, Key>

/** The last segment of a section's name, which a string is compared with. */
export type Match<Holder, Key> =
  IsAny<Holder> extends true
    ? [Unchecked]
    : Holder extends string
      ? Key extends 'length' | `${number}`
        ? Member<Holder, Key>
        : Lacking extends Member<Holder, Key>
          ? Key extends Strings<Holder>
            ? [boolean]
            : Lacking
          : Member<Holder, Key>
      : Member<Holder, Key>

/** The names that a value offers, for suggestions. */
export type KeysOf<Value> = Value extends Primitive | Nullish | readonly unknown[] | Date
  ? never
  : Value extends ReadonlyMap<infer Keys, unknown>
    ? Literal<Strings<Keys>>
    : Literal<keyof Value>

export type NamesIn<S, Names = never> = S extends Level
  ? NamesIn<S['parent'], Names | (S['kind'] extends 'known' ? never : KeysOf<S['keys']>)>
  : Names
