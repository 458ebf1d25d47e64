// A whole dotted name.

import type {
  First,
  KeysOf,
  Lacking,
  Literal,
  Match,
  Member,
  NamesIn,
  Strings,
  Unbox,
  View,
} from './lookup.ts'
import type { Expectations } from './expectations.ts'
import type { Current, IsAny, Unchecked } from './scope.ts'

/** What is wrong: the tag needs to be `Expected`. `Before` has an element for each earlier segment. */
export interface Problem<Expected = unknown, Before = unknown, Suggestions = unknown> {
  expected: Expected
  before: Before
  suggestions: Suggestions
}

/** How a tag reads its name. A test may ask for what only some members have. A lambda is not called. */
export interface Use<Test = boolean, Lambda = boolean, V extends View = View> {
  test: Test
  lambda: Lambda
  view: V
}

type Refusing = 'refusing'

type CallEach<Value, Context> = Value extends Function
  ? Value extends (context: Context) => infer Result
    ? [Result]
    : Value extends (...args: never) => unknown
      ? Refusing
      : [Unchecked]
  : [Value]

export type HasFunction<Value> =
  IsAny<Value> extends true ? false : [Extract<Value, Function>] extends [never] ? false : true

export type Call<Answer, Context> = Answer extends [infer Value]
  ? HasFunction<Value> extends true
    ? CallEach<Value, Context>
    : Answer
  : Answer

/** The value of `Path` in a box, or a `Problem`. */
export type Resolve<S, Path, U extends Use> = Path extends [infer Key, ...infer Rest]
  ? Follow<S, First<S, Key, U['view']>, Rest, U, [], never>
  : never

type Follow<S, Answer, Rest, U extends Use, Before extends unknown[], Holder> = [Answer] extends [
  Lacking | 'omitted',
]
  ? Lacking extends Answer
    ? Unknown<S, Rest, U, Before, Holder>
    : [Unbox<Answer>]
  : [Lacking, U['test']] extends [Answer, false]
    ? Problem<Expectations['common'], Before, never>
    : (
          [Rest, U['lambda']] extends [[], true] ? Answer : Call<Answer, Current<S>>
        ) extends infer Called
      ? Refusing extends Called
        ? Problem<Expectations['callable'], Before, never>
        : Rest extends [infer Key, ...infer Others]
          ? Follow<
              S,
              [Others, U['test']] extends [[], true]
                ? Match<Unbox<Called>, Key>
                : Member<Unbox<Called>, Key>,
              Others,
              U,
              [...Before, unknown],
              Unbox<Called>
            >
          : [Unbox<Called>]
      : never

type Unknown<S, Rest, U extends Use, Before, Holder> = Before extends []
  ? Problem<Expectations['name'], Before, NamesIn<S>>
  : [Rest, U['test'], NonNullable<Holder>] extends [[], true, string]
    ? Problem<Expectations['match'], Before, Literal<Strings<Holder>>>
    : Problem<Expectations['member'], Before, KeysOf<Holder>>
