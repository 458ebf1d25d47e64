// Which scopes a partial is checked in. Ten partials that each include the next four times have a
// million paths to the last, and a recursion has no end. So the walk follows every path only while
// the paths are few.

import type { Argument, Block, Frame, Include, Pending, Queue, Rendered, Step } from './partials.ts'
import type { Current } from './scope.ts'

/** All that follows from a partial tag: messages, and where its arguments render. */
export type Walk<S, Node> = Thorough<Turn<Queue<S, Node, Frame<never, false, never>>>>

export type ScopeOfArgument<Walked, Name> = Walked extends Rendered
  ? Walked['rendered'] extends Name
    ? Walked['scope']
    : never
  : never

/** The tags that lead to tags written elsewhere. Only these can multiply the paths. */
type Jump = Include | Block

/** Goes one level of nesting further. `Work` has what is pending, and all that was found so far. */
type Turn<Work> = Work extends Pending ? Step<Work['scope'], Work['pending'], Work['frame']> : Work

/** The partial tags that have come round to themselves. */
type Recurring<Work> = Work extends Pending
  ? Extract<Work['pending'], Include<unknown, unknown, Work['frame']['via']>>
  : never

/** Tells apart the scopes and paths in which a jump is pending. */
type Jumping<Work> = Work extends Pending
  ? [
      Extract<Work['pending'], { partial: unknown } | { block: unknown } | { choices: unknown }>,
    ] extends [never]
    ? never
    : Exactly<[Work['frame']['via'], Work['scope']]>
  : never

/**
 * Follows each jump in every scope that reaches it, until a recursion, branching or deep nesting would
 * make those too many. It is a loop, since TypeScript allows far less depth than it allows turns.
 */
type Thorough<Work, Turns extends unknown[] = []> = [Extract<Work, Pending>] extends [never]
  ? Work
  : [Recurring<Work>] extends [never]
    ? Turns['length'] extends 12
      ? Thrifty<Work>
      : Exceeds<Jumping<Work>, 24> extends true
        ? Thrifty<Work>
        : Thorough<Turn<Work>, [...Turns, 0]>
    : Thrifty<Work>

/** Follows each jump once for each type of context and its arguments, which is what ends a recursion. */
type Thrifty<Work, Turns extends unknown[] = []> = [Extract<Work, Pending>] extends [never]
  ? Work
  : Turns['length'] extends 300
    ? Work
    : Thrifty<Turn<Elect<Nominate<Work>>>, [...Turns, 0]>

interface Visit<in out At, in out ContextValue, in out Quiet> {
  visit: [At, ContextValue, Quiet]
}

type VisitOf<At, ContextValue, F extends Frame> = [Visit<At, ContextValue, F['quiet']>][0]

interface Candidate<Key = unknown, Job = Pending> {
  candidate: Key
  job: Job
}

/** A visit that has been made, and the frames that it was made with. */
interface Visited<Key = unknown, Frames = Frame> {
  visited: Key
  frames: Frames
}

/** Turns each pending jump into a candidate for a visit. */
type Nominate<Work> = Work extends Pending
  ? | Queue<Work['scope'], Exclude<Work['pending'], Jump>, Work['frame']>
    | NominateTag<Work['scope'], Work['pending'], Work['frame']>
  : Work

type NominateTag<S, Node, F extends Frame> = Node extends Jump
  ? Candidate<VisitOf<Node['at'], Current<S>, F>, Pending<S, Node, F>>
  : never

/** Keeps the candidates that bring something new to their visit. */
type Elect<Work, All extends Candidate = Extract<Work, Candidate>> =
  | Exclude<Work, Candidate>
  | ElectFor<All['candidate'], All, Extract<Work, Visited>>

type ElectFor<Key, All extends Candidate, Done extends Visited> = Key extends unknown
  ? Visiting<
      Key,
      Novel<Extract<All, { candidate: Key }>['job'], Extract<Done, { visited: Key }>['frames']>
    >
  : never

type Visiting<Key, Jobs> = [Jobs] extends [never]
  ? never
  : Jobs | Visited<Key, Jobs['frame' & keyof Jobs]>

/** One job for each trait that none of the `Earlier` frames had. */
type Novel<
  Jobs extends Pending,
  Earlier extends Frame,
  Frames extends Frame = Jobs['frame'] | Earlier,
  Names = Exceeds<Traits<Frames, 'together'>, 8> extends true
    ? [ArgumentsOf<Frames>['block']]
    : 'together',
> = OneWith<Exclude<Traits<Jobs['frame'], Names>, Traits<Earlier, Names>>, Jobs, Names>

type ArgumentsOf<F extends Frame> = Extract<F['arguments'], Argument>

/**
 * What makes a frame worth a visit. While the sets of arguments are few, each set is one trait. Past
 * that, `Names` has the names of all arguments in a box. Each argument is then a trait, and so is the
 * lack of one, since the block renders its default.
 */
type Traits<F extends Frame, Names> = F extends unknown
  ? Names extends [string]
    ? ArgumentsOf<F>['at'] | `no ${Exclude<Names[0], ArgumentsOf<F>['block']>}`
    : Exactly<ArgumentsOf<F>['at']>
  : never

type OneWith<Trait, Jobs extends Pending, Names> = Trait extends unknown
  ? AnyOne<With<Trait, Jobs, Names>>
  : never

type With<Trait, Job extends Pending, Names> = Job extends unknown
  ? Trait extends Traits<Job['frame'], Names>
    ? Job
    : never
  : never

/** Extends only the `Exactly` of the same type. */
type Exactly<T> = [Invariant<T>][0]

interface Invariant<in out T> {
  exactly: T
}

/** Whether a union has more than `Limit` members. */
type Exceeds<Union, Limit, Counted extends 0[] = []> = [Union] extends [never]
  ? false
  : Counted['length'] extends Limit
    ? true
    : Exceeds<Exclude<Union, AnyOne<Union>>, Limit, [...Counted, 0]>

/** The members become overloads, and TypeScript infers from the last. */
type AnyOne<Union> = (Union extends unknown ? (get: () => Union) => void : never) extends (
  get: infer Overloads,
) => void
  ? Overloads extends () => infer Member
    ? Member
    : never
  : never
