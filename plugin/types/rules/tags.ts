// One tag: what is wrong with it, and the stack inside it.

import type { WithKey } from './entries.ts'
import type { Expectations } from './expectations.ts'
import type { Strings } from './keys.ts'
import type { Bare, Box, Lacking, RelativeKey, Unbox } from './lookup.ts'
import type { Problem, Resolve, Use } from './names.ts'
import type { Narrow, Truthy } from './narrowing.ts'
import type {
  Above,
  AnyMap,
  Current,
  HasFunction,
  HasPromise,
  IsAny,
  Known,
  Level,
  Nullish,
  Printable,
  Unchecked,
} from './scope.ts'
import type { AcceptedTexts, Transformed, TransformFault } from './transforms.ts'

/** The settings of the file that a tag is in. `formatted` is what its formatter takes, in a box. */
export interface Settings<File = string, Strict = boolean, Formatted = unknown> {
  file: File
  strict: Strict
  formatted: Formatted
}

/**
 * `Sigil` is `''`, `#`, `^`, or `*` for the name of a dynamic partial. `At` is `line:column`. `Body`
 * is a union of tags, or for `*` of the names allowed. `Lambda` is set if the tag does not call its
 * function with the context. A transform's section has the `Text` that it passes, in a box.
 */
export interface Tag<
  Sigil = string,
  Path = unknown,
  Lambda = boolean,
  File = Settings,
  At = string,
  Body = unknown,
  Text = unknown,
> {
  sigil: Sigil
  path: Path
  lambda: Lambda
  settings: File
  at: At
  body: Body
  text: Text
}

type Unwrap<Value> = Value extends { toMustache(): infer Result }
  ? Result
  : Value extends void
    ? undefined
    : Value

/** A problem with the name as a whole, which is shown at its last segment. */
type Fault<T extends Tag, Expected> = Expected extends unknown
  ? T['path'] extends [...infer Before, unknown]
    ? Problem<Expected, { [Index in keyof Before]: unknown }, never>
    : never
  : never

type Read<S, T extends Tag> = Resolve<S, T['path'], Use<false, T['lambda'], 'keys'>>

type Test<S, T extends Tag> = Excuse<S, T, Resolve<S, T['path'], Use<true, T['lambda'], 'keys'>>>

/** What only an enclosing section has ruled out is no mistake. It is just not so here. */
type Excuse<S, T extends Tag, Result> =
  Result extends Problem<Expectations['name' | 'member' | 'match']>
    ? Resolve<S, T['path'], Use<true, T['lambda'], 'declared'>> extends Problem
      ? Result
      : [undefined]
    : Result

type Misshapen = Problem<Expectations['lambda']>
type Render = (text: string, model?: Unchecked) => string

/** What each member of a lambda gives in a variable tag, in a box. */
type Expand<Value> = Value extends Function
  ? Value extends () => infer Result
    ? HasFunction<Result> extends true
      ? Result extends (text: string, render: Render) => infer Final
        ? [Final]
        : Result extends Function
          ? Misshapen
          : [Result]
      : [Result]
    : Misshapen
  : [Value]

type IsPrintable<Value, Strict, Formatted> = (
  Formatted extends null
    ? [Value, Printable]
    : [Unwrap<Strict extends true ? Exclude<Value, Nullish> : Value>, Unbox<Formatted>]
) extends [infer Printed, infer Accepted]
  ? [Printed] extends [Accepted]
    ? true
    : false
  : never

/** What a value should have been, to be printed. */
type Unfit<Value, Strict, Formatted> =
  IsAny<Value> extends true
    ? never
    : IsPrintable<Value, Strict, Formatted> extends false
      ? Expectations[HasPromise<Value> extends true ? 'settled' : 'printable']
      : [Strict, Extract<Value, Nullish>] extends [false, unknown] | [true, never]
        ? never
        : Expectations['present']

type PrintProblem<T extends Tag, Value> = Fault<
  T,
  Unfit<Value, T['settings']['strict'], T['settings']['formatted']>
>

type LambdaProblem<T extends Tag, Value> =
  HasFunction<Value> extends false
    ? PrintProblem<T, Value>
    : [Expand<Value>] extends [[infer Expanded]]
      ? HasPromise<Expanded> extends true
        ? Fault<T, Expectations['awaited']>
        : PrintProblem<T, Expanded>
      : Fault<T, Expectations['lambda']>

/** What each member of a lambda makes of its section: the context to push, `true` for none. */
type Apply<Value, ContextValue> = Value extends Function
  ? Value extends (text: string, context: ContextValue) => infer Result
    ? IsAny<Result> extends true
      ? [Result]
      : Applied<Result>
    : Misshapen
  : [Value]

type Applied<Result> = Result extends string
  ? [true]
  : Result extends Function
    ? Result extends (text: string, render: Render) => infer Final
      ? HasPromise<Final> extends true
        ? [Final]
        : Result extends (text: string, render: (...args: infer Args) => string) => unknown
          ? '1' extends keyof Args
            ? [Args['1' & keyof Args][]]
            : [true]
          : [true]
      : Misshapen
    : [Result]

/** Refuses a promise, which is truthy whatever it resolves to. */
type Settled<T extends Tag, Result> = Result extends [unknown]
  ? HasPromise<Result[0]> extends true
    ? Fault<T, Expectations['awaited']>
    : Result
  : Result

/** A wrong text is shown at the body, which counts as one more segment of the name. */
type Transforming<T extends Tag, Value, Expected, Path = T['path']> = [Expected] extends [never]
  ? Settled<T, [Transformed<Value>]>
  : [Expected] extends [Expectations['text']]
    ? Problem<Expected, { [Index in keyof Path]: unknown }, AcceptedTexts<Value>>
    : Fault<T, Exclude<Expected, Expectations['text']>>

/** What an editor completes the body of a transform from. */
export type TextsOf<S, T extends Tag> = {
  [Text in AcceptedTexts<Unbox<Test<S, T>>> & string]: string
}

/** The value that a section loops over or pushes, in a box, or a `Problem`. */
type Subject<S, T extends Tag, Result = Test<S, T>> = Result extends [unknown]
  ? HasFunction<Result[0]> extends false
    ? Settled<T, Result>
    : T['lambda'] extends false
      ? Fault<T, Expectations['declared']>
      : T['text'] extends [infer Text]
        ? Transforming<T, Result[0], TransformFault<Result[0], Text>>
        : [Apply<Result[0], Current<S>>] extends [[unknown]]
          ? Settled<T, Box<Unbox<Apply<Result[0], Current<S>>>>>
          : Fault<T, Expectations['lambda']>
  : Result

type ValueProblem<T extends Tag, Result> = Result extends [unknown]
  ? T['sigil'] extends '*'
    ? HasPromise<Result[0]> extends true
      ? Fault<T, Expectations['awaited']>
      : DynamicProblem<T, Result[0]>
    : T['lambda'] extends false
      ? PrintProblem<T, Result[0]>
      : LambdaProblem<T, Result[0]>
  : Result

type ProblemIn<S, T extends Tag> = S extends Level
  ? T['sigil'] extends '' | '*'
    ? ValueProblem<T, Read<S, T>>
    : Exclude<T['sigil'] extends '#' ? Subject<S, T> : Settled<T, Test<S, T>>, [unknown]>
  : never

/** A block that renders in several scopes may have a problem in each, at different segments. */
type Earliest<Found, Before extends unknown[] = []> = [Found] extends [never]
  ? never
  : [Extract<Found, { before: Before }>] extends [never]
    ? Earliest<Found, [...Before, unknown]>
    : Extract<Found, { before: Before }>

/** `never` if the tag is right in the scope `S`. */
export type ProblemOf<S, T extends Tag> = Earliest<ProblemIn<S, T>>

type DynamicProblem<T extends Tag, Value> = [T['settings']['strict'], IsAny<Value>] extends [
  true,
  false,
]
  ? [Value, Strings<Value>] extends [string, T['body']]
    ? never
    : Fault<T, Expectations['dynamic']>
  : never

/** The names of dynamic partials that the tag's value can be. */
export type NamesOf<S, T extends Tag> =
  Read<S, T> extends [infer Value]
    ? IsAny<Value> extends true
      ? string
      : Strings<Value> | `${Value & (number | boolean)}`
    : never

// Arrays come first, because comparing one with `Iterable` instantiates all of its methods.
type Items<Value, S> = Value extends readonly unknown[]
  ? Value[number]
  : Value extends true
    ? Current<S>
    : Value extends string | AnyMap
      ? Value
      : Value extends Iterable<infer Item>
        ? Item
        : Value

type KindOf<Value> = Value extends readonly unknown[]
  ? 'item'
  : Value extends string | AnyMap
    ? 'value'
    : Value extends Iterable<unknown>
      ? 'item'
      : 'value'

/** Every name is right in here, so that one mistake gives one error. */
export type Anything<S> = Level<Unchecked, S, 'value' | 'item'>

type Push<S, Value> =
  IsAny<Value> extends true
    ? Anything<S>
    : [Value] extends [never]
      ? never
      : [Value] extends [true]
        ? S
        : true extends Value
          ? KeepKnown<S, Items<Exclude<Value, true>, S>, Pushed<S, Value>>
          : Pushed<S, Value>

type Pushed<S, Value> = Above<WithKey<S, Value>, Items<Value, S>, KindOf<Value>>

/**
 * The `true` in `string | true` repeats the current context, which would hide what the section has
 * just found out about it. So that is repeated too, unless one of the `Others` may have the key.
 */
type KeepKnown<S, Others, Inner> =
  S extends Level<infer Keys, unknown, 'known', unknown>
    ? [keyof Keys & RelativeKey, Bare<Others, keyof Keys>] extends [never, Lacking]
      ? Known<Keys, Inner>
      : Inner
    : Inner

/** The scope inside a section or an inverted section. `never` if the type rules out that it renders. */
export type Inside<S, T extends Tag> = S extends Level
  ? T['sigil'] extends '^'
    ? Test<S, T> extends Problem
      ? S
      : Narrow<S, T['path'], false>
    : Subject<S, T> extends [unknown]
      ? Push<Narrow<S, T['path'], true>, Truthy<Unbox<Subject<S, T>>>>
      : Anything<S>
  : never
