// A partial is checked where it is included. Its projection exports an outline of its tags as a type,
// which the caller walks here. So TypeScript itself sees that the caller depends on the partial.

import type { Expectations } from './expectations.ts'
import type { Literal } from './keys.ts'
import type { First, Lacking, Unbox } from './lookup.ts'
import type { Call, Problem } from './names.ts'
import type { Narrow } from './narrowing.ts'
import type { AnyMap, Current, IsAny, Level, Primitive } from './scope.ts'
import type { Anything, Inside, NamesOf, ProblemOf, Tag } from './tags.ts'

/** `Model` is in a box, or `null` for a file without `@model`. `At` locates that directive. */
export interface Outline<Nodes = unknown, Model = unknown, At = string> {
  nodes: Nodes
  model: Model
  at: At
}

/** `{{>name}}` or `{{<name}}`. `Included` has the `outline`, and `At` tells one tag from another. */
export interface Include<Included = unknown, Arguments = unknown, At = string> {
  partial: Included
  arguments: Arguments
  at: At
}

/** `{{>*name}}`. `Choices` maps each name to its `Include`. */
export interface Choose<Name = Tag, Choices = unknown> {
  name: Name
  choices: Choices
}

export interface Block<Name = string, Body = unknown, At = string> {
  block: Name
  body: Body
  at: At
}

/** Stands for the body of an argument in the file being checked, to learn where it renders. */
export interface Probe<Name = string> {
  probe: Name
}

export interface Rendered<Name = string, S = unknown> {
  rendered: Name
  scope: S
}

/** A block argument, with what it sees where it is written. */
export interface Argument<
  Name = string,
  Body = unknown,
  Outer = unknown,
  Quiet = boolean,
  At = string,
> {
  at: At
  block: Name
  body: Body
  outer: Outer
  quiet: Quiet
}

/**
 * What a file was included with. It is `Quiet` below a file with `@model`, which has its own check.
 * `Via` has the partial tags that led to it.
 */
export interface Frame<Arguments = unknown, Quiet = boolean, Via = string> {
  arguments: Arguments
  quiet: Quiet
  via: Via
}

/** Tags still to visit. */
export interface Pending<S = unknown, Nodes = unknown, F = Frame> {
  pending: Nodes
  scope: S
  frame: F
}

export type Queue<S, Nodes, F> = [Nodes] extends [never]
  ? never
  : S extends Level
    ? Pending<S, Nodes, F>
    : never

type Message<At, Name, Expected> =
  `in ${At & string}, {{${Name & string}}} must be ${Expected & string}`

type Join<Path> = Path extends [infer Key extends string, ...infer Rest]
  ? Rest extends []
    ? Key
    : `${Key}.${Join<Rest>}`
  : never

type Report<T extends Tag, Found> = Found extends Problem
  ? | Message<Place<T>, Join<T['path']>, Found['expected']>
    | (T['text'] extends [infer Text extends string]
        ? Suggestion<`${Place<T>} passes ${Text}`>
        : never)
    | Suggestion<`${Place<T>} segment ${Extract<Found['before'], unknown[]>['length']} may be ${Found['suggestions'] & string}`>
  : never

type Place<T extends Tag> = `${T['settings']['file']}:${T['at']}`

/** The names that would have been right in a faulty tag. */
export interface Suggestion<Text = string> {
  suggestion: Text
}

type UnmetKeys<S, Model, Key = keyof Model> = Key extends keyof Model
  ? UnmetKey<S, Literal<Key>, Model[Key], {} extends Pick<Model, Key> ? true : false>
  : never

type UnmetKey<S, Name, Needed, IsOptional> = Name extends string
  ? [First<S, Name>] extends [Lacking]
    ? IsOptional extends true
      ? never
      : Name
    : [Unbox<First<S, Name>>] extends [Needed]
      ? never
      : [Unbox<Call<First<S, Name>, Current<S>>>] extends [Needed]
        ? never
        : Name
  : never

type UnmetByMember<S, Model> = Model extends Primitive | Iterable<unknown> | AnyMap
  ? ['.']
  : [UnmetKeys<S, Model>]

/** The keys of a partial's own model that the scope does not supply. */
type Unmet<S, Model> = [Current<S>] extends [Model]
  ? never
  : [never] extends Extract<UnmetByMember<S, Model>, [never]>
    ? never
    : Unbox<UnmetByMember<S, Model>>

/** The outermost argument of each name wins. */
type Pass<Own, Outer, Quiet> =
  | Outer
  | (Own extends Block
      ? [Extract<Outer, { block: Own['block'] }>] extends [never]
        ? Argument<Own['block'], Own['body'], Outer, Quiet, Own['at']>
        : never
      : never)

type Render<S, Given, Via> = Given extends Argument
  ? Queue<S, Given['body'], Frame<Given['outer'], Given['quiet'], Via>>
  : never

type Open<S, Included, Arguments, Quiet, Via> =
  IsAny<Included> extends true
    ? // It is broken, and has its own error.
      Render<Anything<S>, Arguments, Via>
    : Included extends { outline: infer File extends Outline }
      ? File['model'] extends null
        ? Queue<S, File['nodes'], Frame<Arguments, Quiet, Via>>
        : | (Quiet extends true
              ? never
              : Message<File['at'], Unmet<S, Unbox<File['model']>>, Expectations['needed']>)
          | ([Arguments] extends [never]
              ? never
              : Queue<S, File['nodes'], Frame<Arguments, true, Via>>)
      : never

type Fill<S, Node extends Block, F extends Frame, Given> = [Given] extends [never]
  ? Queue<S, Node['body'], F>
  : Render<S, Given, F['via']>

type Chosen<S, Node extends Choose, Name, F> = Name extends keyof Node['choices']
  ? Node['name']['path'] extends [...infer Path]
    ? Queue<Narrow<S, [...Path, Name], true>, Node['choices'][Name], F>
    : never
  : never

export type Step<S, Node, F extends Frame> = Node extends Tag
  ? | (F['quiet'] extends true ? never : Report<Node, ProblemOf<S, Node>>)
    | (Node['sigil'] extends '#' | '^' ? Queue<Inside<S, Node>, Node['body'], F> : never)
  : Node extends Include
    ? Open<
        S,
        Node['partial'],
        Pass<Node['arguments'], F['arguments'], F['quiet']>,
        F['quiet'],
        F['via'] | Node['at']
      >
    : Node extends Block
      ? Fill<S, Node, F, Extract<F['arguments'], { block: Node['block'] }>>
      : Node extends Choose
        ? Chosen<S, Node, Extract<keyof Node['choices'], NamesOf<S, Node['name']>>, F>
        : Node extends Probe
          ? Rendered<Node['probe'], S>
          : never
