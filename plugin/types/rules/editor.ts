// The types that an editor reads a tag's segments from. Where a key is declared, the type is its
// declaring one, so that definitions and rename reach the model.

import type { EntryName } from './entries.ts'
import type { Literal, Strings } from './keys.ts'
import type { First, KeysOf, LoopKeys, Member, NamesIn, Unbox } from './lookup.ts'
import type { Resolve, Use } from './names.ts'
import type { HolderOf } from './narrowing.ts'
import type { AnyMap, InLoop, IsAny, Primitive } from './scope.ts'

type BuiltIn = Primitive | readonly unknown[] | AnyMap | ReadonlySet<unknown> | Date

type Having<Value, Key> = Value extends unknown ? (Key extends keyof Value ? Value : never) : never

type Declaring<Value, Key> =
  IsAny<Value> extends true
    ? unknown
    : [Having<Value, Key>] extends [never]
      ? unknown
      : Having<Value, Key>

type OwnNames<S, Key> =
  | '@root'
  | '@template'
  | '@context'
  | (true extends InLoop<S> ? keyof LoopKeys : never)
  | (First<S, '@key'> extends [unknown] ? '@key' : never)
  | Extract<Key, '.' | EntryName>

/** What declares a first segment, and every other name in scope. */
export type Visible<
  S,
  Key,
  Declared = Declaring<Exclude<HolderOf<S, Key>, BuiltIn>, Key>,
> = Declared & {
  [Name in Exclude<NamesIn<S> | OwnNames<S, Key>, keyof Declared> & string]: Unbox<First<S, Name>>
}

type Readable<Value, Key> = Key extends string
  ? [Extract<Member<Value, Key>, [unknown]>] extends [never]
    ? never
    : Key
  : never

/** Leaves out the methods that a template cannot call, such as `push`. */
type Members<Value> = Value extends BuiltIn
  ? Pick<Value, Readable<Value, Literal<keyof Value>> & keyof Value> & {
      [Key in Exclude<KeysOf<Value>, keyof Value> & string]: Unbox<Member<Value, Key>>
    }
  : Value

/** A test may also name a string that the value can be, or a key that only some members have. */
type Tested<Value> = [Literal<Strings<Value>>] extends [never]
  ? Members<Value> & { [Key in Exclude<KeysOf<Value>, keyof Value> & string]: unknown }
  : { [Text in Literal<Strings<Value>>]: boolean }

/** What a later segment is read from. `IsTest` for the last one of a section's name. */
export type Holder<S, Path, Key, IsTest> =
  Resolve<S, Path, Use<true, false, 'keys'>> extends [infer Value]
    ? [Having<Value, Key>] extends [never]
      ? IsTest extends true
        ? Tested<NonNullable<Value>>
        : Members<NonNullable<Value>>
      : Members<Having<Value, Key>>
    : never
