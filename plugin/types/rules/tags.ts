// One tag: what is wrong with it, and the stack inside it.

import type { Expectations } from './expectations.ts'
import type { Strings } from './lookup.ts'
import type { HasFunction, Problem, Resolve, Use } from './names.ts'
import type { Narrow, Truthy } from './narrowing.ts'
import type { AnyMap, Current, IsAny, Level, Nullish, Unchecked } from './scope.ts'

/** The settings of the file that a tag is in. `formatted` is what its formatter takes, in a box. */
export interface Settings<File = string, Strict = boolean, Formatted = unknown> {
  file: File
  strict: Strict
  formatted: Formatted
}

/**
 * `Sigil` is `''`, `#`, `^`, or `*` for the name of a dynamic partial. `At` is `line:column`. `Body`
 * is a union of tags, or for `*` of the names allowed.
 */
export interface Tag<
  Sigil = string,
  Path = unknown,
  Lambda = boolean,
  File = Settings,
  At = string,
  Body = unknown,
> {
  sigil: Sigil
  path: Path
  lambda: Lambda
  settings: File
  at: At
  body: Body
}

type Printable = string | number | bigint | boolean | Nullish | { toMustache(): unknown }
type Unwrap<Value> = Value extends { toMustache(): infer Result }
  ? Result
  : Value extends void
    ? undefined
    : Value

/** A problem with the name as a whole, which is shown at its last segment. */
type Fault<T extends Tag, Expected> = T['path'] extends [...infer Before, unknown]
  ? Problem<Expected, { [Index in keyof Before]: unknown }, never>
  : never

type Read<S, T extends Tag> = T['sigil'] extends '#' | '^'
  ? Resolve<S, T['path'], Use<true, T['lambda'], 'keys'>> extends infer Result
    ? Result extends Problem<Expectations['name' | 'member' | 'match']>
      ? // What only an enclosing section has ruled out is no mistake. It is just not so here.
        Resolve<S, T['path'], Use<true, T['lambda'], 'declared'>> extends Problem
        ? Result
        : [undefined]
      : Result
    : never
  : Resolve<S, T['path'], Use<false, T['lambda'], 'keys'>>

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

type PrintProblem<T extends Tag, Value> =
  IsAny<Value> extends true
    ? never
    : (
          T['settings']['formatted'] extends [infer Accepted]
            ? [
                Unwrap<T['settings']['strict'] extends true ? Exclude<Value, Nullish> : Value>,
                Accepted,
              ]
            : [Value, Printable]
        ) extends [infer Printed, infer Allowed]
      ? [Printed] extends [Allowed]
        ? T['settings']['strict'] extends true
          ? [Extract<Value, Nullish>] extends [never]
            ? never
            : Fault<T, Expectations['present']>
          : never
        : Fault<T, Expectations['printable']>
      : never

type LambdaProblem<T extends Tag, Expanded> = [Expanded] extends [[infer Value]]
  ? PrintProblem<T, Value>
  : Fault<T, Expectations['lambda']>

/** What each member of a lambda makes of its section: the context to push, `true` for none. */
type Apply<Value, Context> = Value extends Function
  ? Value extends (text: string, context: Context) => infer Result
    ? IsAny<Result> extends true
      ? [Result]
      : Applied<Result>
    : Misshapen
  : [Value]

type Applied<Result> = Result extends string
  ? [true]
  : Result extends Function
    ? Result extends (text: string, render: Render) => unknown
      ? Result extends (text: string, render: (...args: infer Args) => string) => unknown
        ? '1' extends keyof Args
          ? [Args['1' & keyof Args][]]
          : [true]
        : [true]
      : Misshapen
    : [Result]

/** The value that a section loops over or pushes, in a box, or a `Problem`. */
type Subject<S, T extends Tag> =
  Read<S, T> extends infer Result
    ? Result extends [infer Value]
      ? HasFunction<Value> extends false
        ? Result
        : T['lambda'] extends false
          ? Fault<T, Expectations['declared']>
          : [Apply<Value, Current<S>>] extends [[unknown]]
            ? [Apply<Value, Current<S>>[0 & keyof Apply<Value, Current<S>>]]
            : Fault<T, Expectations['lambda']>
      : Result
    : never

/** `never` if the tag is right in the scope `S`. */
export type ProblemOf<S, T extends Tag> = S extends Level
  ? T['sigil'] extends '#'
    ? Extract<Subject<S, T>, Problem>
    : Read<S, T> extends infer Result
      ? Result extends [infer Value]
        ? T['sigil'] extends '^'
          ? never
          : T['sigil'] extends '*'
            ? DynamicProblem<T, Value>
            : [T['lambda'], HasFunction<Value>] extends [true, true]
              ? LambdaProblem<T, Expand<Value>>
              : PrintProblem<T, Value>
        : Result
      : never
  : never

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

type Items<Value, Context> = Value extends true
  ? Context
  : Value extends string | AnyMap
    ? Value
    : Value extends Iterable<infer Item>
      ? Item
      : Value

type KindOf<Value> = Value extends string | AnyMap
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
        : Level<Items<Value, Current<S>>, S, KindOf<Value>>

/** The scope inside a section or an inverted section. `never` if the type rules out that it renders. */
export type Inside<S, T extends Tag> = S extends Level
  ? T['sigil'] extends '^'
    ? Read<S, T> extends Problem
      ? S
      : Narrow<S, T['path'], false>
    : Subject<S, T> extends [infer Value]
      ? Push<Narrow<S, T['path'], true>, Truthy<Value>>
      : Anything<S>
  : never
