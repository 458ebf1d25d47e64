// A whole dotted name.

import type {
  Box,
  First,
  KeysOf,
  Lacking,
  Match,
  Member,
  NamesIn,
  Omitted,
  Unbound,
  Unbox,
} from './lookup.ts'
import type { Expectations } from './expectations.ts'
import type { Literal, Strings } from './keys.ts'
import type { Current, HasFunction, HasPromise, Seen, Unchecked, View } from './scope.ts'

/** What is wrong: the tag needs to be `Expected`. `Before` has an element for each earlier segment. */
export interface Problem<Expected = unknown, Before = unknown, Suggestions = unknown> {
  expected: Expected
  before: Before
  suggestions: Suggestions
}

/** How a tag reads its name. A test may ask for what only some members have. A lambda is not called. */
export interface Use<Test = boolean, Lambda = boolean, V = View> {
  test: Test
  lambda: Lambda
  view: V
}

type Refusing = 'refusing'

type CallEach<Value, ContextValue> = Value extends Function
  ? Value extends (context: ContextValue) => infer Result
    ? [Result]
    : Value extends (...args: never) => unknown
      ? Refusing
      : [Unchecked]
  : [Value]

export type Call<Answer, ContextValue> = Answer extends [infer Value]
  ? HasFunction<Value> extends true
    ? CallEach<Value, ContextValue>
    : Answer
  : Answer

/** Whether a name simply found data. It needs no scope, so TypeScript works it out once for all tags. */
type IsData<Answer> = Lacking extends Answer
  ? false
  : true extends HasFunction<Unbox<Answer>>
    ? false
    : true

type IsUnbound<Value> =
  HasFunction<Value> extends true ? (Value extends Unbound ? true : false) : false

export type Head<Path> = Path extends [infer Key, ...unknown[]] ? Key : never
export type Tail<Path> = Path extends [unknown, ...infer Rest] ? Rest : never

/** The value of `Path` in a box, or a `Problem`. */
export type Resolve<S, Path, U extends Use> = Follow<
  S,
  First<Seen<S, U['view']>, Head<Path>>,
  Tail<Path>,
  U,
  [],
  Head<Path>
>

/** `Holder` is the value before the dot. For the first segment, it is that segment. */
type Follow<S, Answer, Rest, U extends Use, Before extends unknown[], Holder> =
  IsData<Answer> extends true
    ? Descend<S, Unbox<Answer>, Rest, U, Before>
    : [Answer] extends [Lacking | Omitted]
      ? Unknown<S, Rest, U, Before, Holder>
      : [Lacking, U['test']] extends [Answer, false]
        ? Problem<Expectations['common'], Before, never>
        : true extends IsUnbound<Unbox<Answer>>
          ? Problem<Expectations['bound'], Before, never>
          : [Rest, U['lambda']] extends [[], true]
            ? Box<Unbox<Answer>>
            : Refusing extends Call<Answer, Current<S>>
              ? Problem<Expectations['callable'], Before, never>
              : Descend<S, Unbox<Call<Answer, Current<S>>>, Rest, U, Before>

type Descend<S, Value, Rest, U extends Use, Before extends unknown[]> = Rest extends []
  ? [Value]
  : Follow<S, Later<Value, Rest, U['test']>, Tail<Rest>, U, [...Before, unknown], Value>

type Later<Holder, Rest, Test> = [Rest, Test] extends [[unknown], true]
  ? Match<Holder, Head<Rest>>
  : Member<Holder, Head<Rest>>

type Unknown<S, Rest, U extends Use, Before, Holder> = Before extends []
  ? Holder extends '@key'
    ? Problem<Expectations['entry'], Before, never>
    : Problem<Expectations['name'], Before, NamesIn<S>>
  : HasPromise<Holder> extends true
    ? Problem<Expectations['awaited'], Tail<Before>, never>
    : [Rest, U['test'], NonNullable<Holder>] extends [[], true, string]
      ? Problem<Expectations['match'], Before, Literal<Strings<Holder>>>
      : Problem<Expectations['member'], Before, KeysOf<Holder>>
