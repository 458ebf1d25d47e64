// A partial is checked where it is included. Its projection exports an outline of its tags as a type,
// which the caller walks here. So TypeScript itself sees that the caller depends on the partial.

import type { Expectations } from './expectations.ts'
import type { First, Literal, Unbox } from './lookup.ts'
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

/** `{{>name}}` or `{{<name}}`. `Partial` has the `outline`, and `At` tells one tag from another. */
export interface Include<Partial = unknown, Arguments = unknown, At = string> {
  partial: Partial
  arguments: Arguments
  at: At
}

/** `{{>*name}}`. `Choices` maps each name to its `Include`. */
export interface Choose<Name = Tag, Choices = unknown> {
  name: Name
  choices: Choices
}

export interface Block<Name = string, Body = unknown> {
  block: Name
  body: Body
}

/** Stands for the body of an argument in the file being checked, to learn where it renders. */
export interface Probe<Name = string> {
  probe: Name
}

interface Rendered<Name = string, S = unknown> {
  rendered: Name
  scope: S
}

/** A block argument, with what it sees where it is written. */
interface Argument<Name = string, Body = unknown, Outer = unknown, Quiet = boolean> {
  block: Name
  body: Body
  outer: Outer
  quiet: Quiet
}

/** Tags still to visit. They are `Quiet` below a file with `@model`, which has its own check. */
interface Pending<S = unknown, Nodes = unknown, Arguments = unknown, Quiet = boolean> {
  pending: Nodes
  scope: S
  arguments: Arguments
  quiet: Quiet
}

/** A tag is followed once for each type of context, which is what ends a recursion. */
interface Visit<in out Key> {
  visit: Key
}

type Message<At, Name, Expected> =
  `in ${At & string}, {{${Name & string}}} must be ${Expected & string}`

type Join<Path> = Path extends [infer Key extends string, ...infer Rest]
  ? Rest extends []
    ? Key
    : `${Key}.${Join<Rest>}`
  : never

type Report<T extends Tag, Found> = Found extends Problem
  ? Message<`${T['settings']['file']}:${T['at']}`, Join<T['path']>, Found['expected']>
  : never

type UnmetKeys<S, Model, Key = Literal<keyof Model>> = Key extends keyof Model
  ? [Unbox<First<S, Key>>] extends [Model[Key]]
    ? never
    : [Unbox<Call<First<S, Key>, Current<S>>>] extends [Model[Key]]
      ? never
      : Key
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
        ? Argument<Own['block'], Own['body'], Outer, Quiet>
        : never
      : never)

type Open<S, Partial, Arguments, Quiet> =
  IsAny<Partial> extends true
    ? // It is broken, and has its own error.
      Arguments extends Argument
      ? Pending<Anything<S>, Arguments['body'], Arguments['outer'], Arguments['quiet']>
      : never
    : Partial extends { outline: infer File extends Outline }
      ? File['model'] extends [infer Model]
        ? | (Quiet extends true
              ? never
              : Message<File['at'], Unmet<S, Model>, Expectations['needed']>)
          | ([Arguments] extends [never] ? never : Pending<S, File['nodes'], Arguments, true>)
        : Pending<S, File['nodes'], Arguments, Quiet>
      : never

type Step<S, Node, Arguments, Quiet, Done> = Node extends Tag
  ? | (Quiet extends true ? never : Report<Node, ProblemOf<S, Node>>)
    | (Node['sigil'] extends '#' | '^'
        ? Pending<Inside<S, Node>, Node['body'], Arguments, Quiet>
        : never)
  : Node extends Include
    ? Visit<[Node['at'], Current<S>, Arguments, Quiet]> extends infer This
      ? This extends Done
        ? never
        : This | Open<S, Node['partial'], Pass<Node['arguments'], Arguments, Quiet>, Quiet>
      : never
    : Node extends Block
      ? Extract<Arguments, { block: Node['block'] }> extends infer Given
        ? [Given] extends [never]
          ? Pending<S, Node['body'], Arguments, Quiet>
          : Given extends Argument
            ? Pending<S, Given['body'], Given['outer'], Given['quiet']>
            : never
        : never
      : Node extends Choose
        ? Chosen<
            S,
            Node,
            Extract<keyof Node['choices'], NamesOf<S, Node['name']>>,
            Arguments,
            Quiet
          >
        : Node extends Probe
          ? Rendered<Node['probe'], S>
          : never

type Chosen<S, Node extends Choose, Name, Arguments, Quiet> = Name extends keyof Node['choices']
  ? Node['name']['path'] extends [...infer Path]
    ? Pending<Narrow<S, [...Path, Name], true>, Node['choices'][Name], Arguments, Quiet>
    : never
  : never

type StepAll<Job, Done> = Job extends Pending
  ? Job['scope'] extends infer S
    ? S extends Level
      ? Step<S, Job['pending'], Job['arguments'], Job['quiet'], Done>
      : never
    : never
  : never

/** A loop, one level of nesting at a time: TypeScript allows far less depth than it allows turns. */
type Loop<Jobs, Done, Turns extends unknown[]> = [Jobs] extends [never]
  ? Done
  : Turns['length'] extends 500
    ? Done
    : StepAll<Jobs, Extract<Done, { visit: unknown }>> extends infer Out
      ? Loop<
          Extract<Out, { pending: unknown }>,
          Done | Exclude<Out, { pending: unknown }>,
          [...Turns, 0]
        >
      : never

/** All that follows from a partial tag: messages, and where its arguments render. */
export type Walk<S, Node> = Loop<Pending<S, Node, never, false>, never, []>

export type ScopeOfArgument<Walked, Name> = Walked extends Rendered
  ? Walked['rendered'] extends Name
    ? Walked['scope']
    : never
  : never
