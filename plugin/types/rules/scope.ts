// The context stack, as a type. This folder is the run-time value rules written for TypeScript to
// evaluate: a projection only names the tags, and asks these types what is wrong with each.
//
// On the path that every tag takes, a result is named by passing it to another type, and not with
// `extends infer`: TypeScript walks all through an inferred type again at each use of it.

/** `known` levels are not on the stack at run time. They hold what a section has found out. */
export type Kind = 'value' | 'item' | 'known'

export interface Level<Keys = unknown, Parent = unknown, K = Kind, Declared = Keys> {
  keys: Keys
  parent: Parent
  kind: K
  /** `keys` as it was before any section narrowed it. */
  declared: Declared
}

/**
 * A `Level` whose arguments are worked out at once. Written directly in an alias, it would keep the
 * alias's arguments instead, and TypeScript would go through the whole stack whenever it is passed on.
 */
export type Above<Parent, Keys, K, Declared = Keys> = [Level<Keys, Parent, K, Declared>][0]

export type Known<Keys, Parent> = Above<Parent, Keys, 'known', {}>

export type View = 'keys' | 'declared'

/** The stack as it is, or as it would be if no section had narrowed it. */
export type Seen<S, V> = V extends 'keys' ? S : S extends Level ? Unnarrowed<S> : S

interface Unnarrowed<S extends Level> extends Level {
  keys: S['declared']
  parent: Seen<S['parent'], 'declared'>
  kind: S['kind']
}

interface RenderKeys<Model> {
  '@root': Model
  '@template': { id: string; contentType: string }
  '@context': Unchecked
}

/** The stack when a template starts to render. Without `strictNullChecks`, `null` would be a `Level`. */
export type Top<Model, Helpers = {}> = Above<
  Above<Above<'bottom', RenderKeys<Model>, 'known'>, Helpers, 'value'>,
  Model,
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

/** TypeScript treats a type that it could not resolve as `any`. Unlike `any`, it spreads through this test. */
export type IsUnresolved<T> = IsAny<0 extends 1 & T ? 'any' : 'other'>

export type HasFunction<Value> =
  IsAny<Value> extends true ? false : [Extract<Value & {}, Function>] extends [never] ? false : true

export type HasPromise<Value> =
  IsAny<Value> extends true ? false : [Extract<Value & {}, Thenable>] extends [never] ? false : true

interface Thenable {
  then(...args: never): unknown
}

export type Nullish = null | undefined | void
export type Primitive = string | number | bigint | boolean | symbol
export type AnyMap = ReadonlyMap<unknown, unknown>

export type Printable = string | number | bigint | boolean | Nullish | { toMustache(): unknown }
