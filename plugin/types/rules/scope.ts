// The context stack, as a type. This folder is the run-time value rules written for TypeScript to
// evaluate: a projection only names the tags, and asks these types what is wrong with each.

/** `known` levels are not on the stack at run time. They hold what a section has found out. */
export type Kind = 'value' | 'item' | 'known'

export interface Level<Keys = unknown, Parent = unknown, K = Kind, Declared = Keys> {
  keys: Keys
  parent: Parent
  kind: K
  /** `keys` as it was before any section narrowed it. */
  declared: Declared
}

export type Known<Keys, Parent> = Level<Keys, Parent, 'known', {}>

interface RenderKeys<Model> {
  '@root': Model
  '@template': { id: string; contentType: string }
  '@context': Unchecked
}

/** The stack when a template starts to render. */
export type Top<Model, Helpers = {}> = Level<
  Model,
  Level<Helpers, Level<RenderKeys<Model>, null, 'known'>, 'value'>,
  'value'
>

/** `{{.}}` */
export type Current<S> = S extends Level
  ? S['kind'] extends 'known'
    ? Current<S['parent']>
    : S['keys']
  : never

/** `boolean` if that depends on the data. */
export type InLoop<S> = S extends Level
  ? 'item' extends S['kind']
    ? S['kind'] extends 'item'
      ? true
      : true | InLoop<S['parent']>
    : InLoop<S['parent']>
  : false

// oxlint-disable-next-line typescript/no-explicit-any
export type Unchecked = any

/** Also true for the type of a failed import, which would spread through the usual test for `any`. */
export type IsAny<T> = [T] extends [never] ? false : [T] extends [{ any: never }] ? true : false

export type Nullish = null | undefined | void
export type Primitive = string | number | bigint | boolean | symbol
export type AnyMap = ReadonlyMap<unknown, unknown>
