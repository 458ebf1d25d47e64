import type { Spelling } from './keys.ts'
import type { First, Unbox } from './lookup.ts'
import type { Current, IsAny, Level } from './scope.ts'

/** Whether a level between the innermost context and the helpers answers to `Key`. */
type InModel<S, Key> = S extends Level
  ? S['parent'] extends Level<unknown, Level<unknown, null>>
    ? Has<S['keys'], Key>
    : Has<S['keys'], Key> | InModel<S['parent'], Key>
  : never

type Has<Value, Key> = Value extends unknown
  ? Key extends Spelling<keyof Value>
    ? Key
    : never
  : never

type Outer<S, Used> = Used extends Has<Current<S>, Used> ? never : InModel<S, Used>

type Flat<T> = { [Key in keyof T]: T[Key] } & {}

type OuterKeys<S, Keys, Needed> = Flat<
  {
    [
      Key in Keys & string as Key extends Needed
        ? undefined extends Unbox<First<S, Key>>
          ? never
          : Key
        : never
    ]: Unbox<First<S, Key>>
  } & {
    [Key in Keys & string]?: Unbox<First<S, Key>>
  }
>

/**
 * What an exported fragment is called with: its context `S`, and those of the names that it has `Used`
 * which come from further out. Of these, the ones that it has `Printed` whatever the data are required.
 */
export type FragmentModel<S, Used, Printed> =
  IsAny<Current<S>> extends true
    ? Current<S>
    : [Outer<S, Used>] extends [never]
      ? Current<S>
      : Current<S> extends object
        ? Current<S> & OuterKeys<S, Outer<S, Used>, Printed>
        : Current<S>
