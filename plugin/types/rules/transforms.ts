// A section whose name is under `transforms`. `Text` is its body if that is only text, and otherwise `string`.

import type { Expectations } from './expectations.ts'
import type { Literal } from './keys.ts'
import type { HasPromise, IsAny, Printable } from './scope.ts'

/** What is wrong with each member of the value, as one of `Expectations`. */
export type TransformFault<Value, Text> = Value extends Function
  ? Value extends (text: Text) => unknown
    ? ResultFault<Value extends (...args: never) => infer Result ? Result : never>
    : string extends Text
      ? Expectations[Value extends (text: never) => unknown ? 'anyText' : 'transform']
      : [Accepted<Value>] extends [never]
        ? Expectations['transform']
        : Expectations['text']
  : never

type ResultFault<Result> =
  IsAny<Result> extends true
    ? never
    : HasPromise<Result> extends true
      ? Expectations['awaited']
      : [Result] extends [Printable]
        ? never
        : Expectations['transform']

type Accepted<Value> = Value extends (text: infer Text) => unknown ? Extract<Text, string> : never

/** The texts that a transform takes, if it takes only some. */
export type AcceptedTexts<Value> = Literal<Accepted<Value>>

/** A function renders the body once, in the same context. Any other value makes an ordinary section. */
export type Transformed<Value> = Value extends Function ? true : Value
