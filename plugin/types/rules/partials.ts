// A partial is checked where it is included. Its projection exports an outline of its tags as a type,
// which the caller walks here. So TypeScript itself sees that the caller depends on the partial.

import type { Expectations } from './expectations.ts'
import type { First, Lacking, Literal, Unbox } from './lookup.ts'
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

/**
 * What a file was included with. It is `Quiet` below a file with `@model`, which has its own check.
 * `Via` has the partial tags that led to it.
 */
interface Frame<Arguments = unknown, Quiet = boolean, Via = string> {
  arguments: Arguments
  quiet: Quiet
  via: Via
}

/** Tags still to visit. */
interface Pending<S = unknown, Nodes = unknown, F = Frame> {
  pending: Nodes
  scope: S
  frame: F
}

type Queue<S, Nodes, F> = [Nodes] extends [never]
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
  ? Message<`${T['settings']['file']}:${T['at']}`, Join<T['path']>, Found['expected']>
  : never

type UnmetKeys<S, Model, Key = Literal<keyof Model>> = Key extends keyof Model
  ? [First<S, Key>] extends [Lacking]
    ? {} extends Pick<Model, Key>
      ? never
      : Key
    : [Unbox<First<S, Key>>] extends [Model[Key]]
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

type Step<S, Node, F extends Frame> = Node extends Tag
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

/** Goes one level of nesting further. `Work` has what is pending, and all that was found so far. */
type Turn<Work> = Work extends Pending ? Step<Work['scope'], Work['pending'], Work['frame']> : Work

/** The partial tags that have come round to themselves. */
type Recurring<Work> = Work extends Pending
  ? Extract<Work['pending'], Include<unknown, unknown, Work['frame']['via']>>
  : never

/**
 * Follows each partial tag in every scope that reaches it, until a recursion or deep nesting would
 * make those too many. It is a loop, since TypeScript allows far less depth than it allows turns.
 */
type Thorough<Work, Turns extends unknown[] = []> = [Extract<Work, Pending>] extends [never]
  ? Work
  : [Recurring<Work>] extends [never]
    ? Turns['length'] extends 12
      ? Thrifty<Work>
      : Thorough<Turn<Work>, [...Turns, 0]>
    : Thrifty<Work>

/** Follows each partial tag once for each type of context, which is what ends a recursion. */
type Thrifty<Work, Turns extends unknown[] = []> = [Extract<Work, Pending>] extends [never]
  ? Work
  : Turns['length'] extends 300
    ? Work
    : Thrifty<Turn<Elect<Nominate<Work, Extract<Work, { visited: unknown }>>>>, [...Turns, 0]>

interface Visit<in out At, in out ContextValue, in out Arguments, in out Quiet> {
  visited: [At, ContextValue, Arguments, Quiet]
}

type VisitOf<At, ContextValue, F extends Frame> = [
  Visit<At, ContextValue, F['arguments'], F['quiet']>,
][0]

interface Candidate<Key = unknown, Job = unknown> {
  candidate: Key
  job: Job
}

/** Turns each pending partial tag into a candidate, unless it has had its visit. */
type Nominate<Work, Visited> = Work extends Pending
  ? | Queue<Work['scope'], Exclude<Work['pending'], Include>, Work['frame']>
    | NominateTag<Work['scope'], Work['pending'], Work['frame'], Visited>
  : Work

type NominateTag<S, Node, F extends Frame, Visited> = Node extends Include
  ? VisitOf<Node['at'], Current<S>, F> extends Visited
    ? never
    : Candidate<VisitOf<Node['at'], Current<S>, F>, Pending<S, Node, F>>
  : never

/** Keeps one candidate for each visit. */
type Elect<Work, All extends Candidate = Extract<Work, Candidate>> =
  | Exclude<Work, Candidate>
  | ElectFor<All['candidate'], All>

type ElectFor<Key, All extends Candidate> = Key extends unknown
  ? Key | AnyOne<Extract<All, Candidate<Key>>['job']>
  : never

/** The members become overloads, and TypeScript infers from the last. */
type AnyOne<Union> = (Union extends unknown ? (get: () => Union) => void : never) extends (
  get: infer Overloads,
) => void
  ? Overloads extends () => infer Member
    ? Member
    : never
  : never

/** All that follows from a partial tag: messages, and where its arguments render. */
export type Walk<S, Node> = Thorough<Turn<Queue<S, Node, Frame<never, false, never>>>>

export type ScopeOfArgument<Walked, Name> = Walked extends Rendered
  ? Walked['rendered'] extends Name
    ? Walked['scope']
    : never
  : never
