// What a section learns from the fact that it renders.

import type { Strings } from './keys.ts'
import type { Bare, First, Lacking, Member, RelativeKey, Unbox } from './lookup.ts'
import type { Head, Tail } from './names.ts'
import type { Above, AnyMap, HasFunction, IsAny, Known, Level, Nullish } from './scope.ts'

type Falsy = Nullish | false | 0 | 0n | '' | readonly []

export type Truthy<Value> = IsAny<Value> extends true ? Value : Exclude<Value, Falsy>

type MaybeFalsy<Value> = Value extends Falsy
  ? Value
  : Value extends string | number | bigint
    ? Value extends object
      ? Value
      : [Extract<Falsy, Value>] extends [never]
        ? never
        : Value
    : Value extends readonly unknown[]
      ? Value
      : Value extends true | AnyMap
        ? never
        : Value extends Iterable<unknown>
          ? Value
          : [keyof Value] extends [never]
            ? Value
            : never

/** The members of `Value` for which `Path` below it is truthy, or falsy. */
type Refine<Value, Path, Holds> =
  IsAny<Value> extends true
    ? Value
    : Path extends [infer Key extends string, ...infer Rest]
      ? Value extends Nullish
        ? Holds extends true
          ? never
          : Value
        : Value extends string
          ? [Rest, Lacking] extends [[], Member<Value, Key>]
            ? Compare<Value, Key, Holds>
            : [Holds, Member<Value, Key>] extends [true, Lacking]
              ? never
              : Value
          : [Value, Path, Holds] extends [readonly unknown[], ['length'], true]
            ? NonEmpty<Value>
            : RefineKey<Value, Key, Unbox<Member<Value, Key>>, Rest, Holds>
      : Holds extends true
        ? Truthy<Value>
        : MaybeFalsy<Value>

type NonEmpty<List> = List extends readonly (infer Item)[] ? List & { '0': Item } : never

type Compare<Value, Key, Holds> = Holds extends true
  ? Key extends Strings<Value>
    ? Value
    : never
  : Strings<Value> extends Key
    ? never
    : Value

/** A function is called anew at each tag, so nothing is known of its next result. */
type RefineKey<Holder, Key extends string, Value, Rest, Holds> =
  HasFunction<Value> extends true
    ? Holder
    : Refine<Value, Rest, Holds> extends infer Refined
      ? [Refined] extends [never]
        ? never
        : [Value] extends [Refined]
          ? Holder
          : Holder & { [K in Key]: Refined }
      : never

type Answers<S extends Level, Key> = S['kind'] extends 'known'
  ? false
  : [Extract<Bare<S['keys'], Key>, [unknown]>] extends [never]
    ? false
    : true

/** The innermost context that may have `Key`. */
export type HolderOf<S, Key> = S extends Level
  ? Answers<S, Key> extends true
    ? S['keys']
    : HolderOf<S['parent'], Key>
  : never

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? never : true) : never

/** The members that can give the outcome, with their own key or by leaving it to an outer level. */
type Possible<Members, Outer, Key, Rest, Holds> = Members extends unknown
  ? Bare<Members, Key> extends infer Answer
    ? Unbox<
        Extract<Answer, [unknown]> | ([Answer] extends [[unknown]] ? never : First<Outer, Key>)
      > extends infer Value
      ? HasFunction<Value> extends true
        ? Members
        : [Refine<Value, Rest, Holds>] extends [never]
          ? never
          : Members
      : never
    : never
  : never

type Filter<S, Key, Rest, Holds> = S extends Level
  ? Answers<S, Key> extends true
    ? Above<
        S['parent'],
        Possible<S['keys'], S['parent'], Key, Rest, Holds>,
        S['kind'],
        S['declared']
      >
    : Above<Filter<S['parent'], Key, Rest, Holds>, S['keys'], S['kind'], S['declared']>
  : S

/** Drops the members of a union on the stack that the test rules out. */
type Discriminate<S, Key, Rest, Holds> = [IsUnion<HolderOf<S, Key>>] extends [never]
  ? S
  : Filter<S, Key, Rest, Holds>

type Remember<S, Key extends string, Rest, Holds, Value = Unbox<First<S, Key>>> =
  HasFunction<Value> extends true ? S : Learn<S, Key, Value, Refine<Value, Rest, Holds>>

type Learn<S, Key extends string, Value, Refined> = [Refined] extends [never]
  ? S
  : [Value] extends [Refined]
    ? S
    : Known<Record<Key, Refined>, S>

/** The stack given that `Path` is truthy (`Holds`) or falsy. */
export type Narrow<S, Path, Holds, Key = Head<Path>> = Key extends RelativeKey
  ? S
  : Remember<Discriminate<S, Key, Tail<Path>, Holds>, Key & string, Tail<Path>, Holds>
