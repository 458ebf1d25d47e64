// What a projection refers to.

import type { Expectations } from './expectations.ts'
import type { Problem } from './names.ts'
import type { Suggestion } from './partials.ts'
import type { IsUnresolved } from './scope.ts'
import type { ProblemOf, Tag } from './tags.ts'

export type { Template } from '../../../runtime/template.ts'
export type { Holder, Visible } from './editor.ts'
export type { FragmentModel } from './fragments.ts'
export type { Block, Choose, Include, Outline, Probe } from './partials.ts'
export type { Top } from './scope.ts'
export type { Inside, Settings, Tag, TextsOf } from './tags.ts'
export type { ScopeOfArgument, Walk } from './walk.ts'

/**
 * What the segments of a tag's name are assigned to. A faulty one then fails at its own position,
 * and TypeScript suggests the closest of the names that would have been right.
 */
export type Segments<S, T extends Tag, Found = ProblemOf<S, T>> = [Found] extends [never]
  ? unknown
  : Found extends Problem<infer Expected, infer Before extends unknown[], infer Suggestions>
    ? [
        ...Before,
        Expected | SpeltOut<Expected, Suggestions, T['path'][Before['length'] & keyof T['path']]>,
        ...unknown[],
      ]
    : never

/** TypeScript prints a union that it knows as `keyof Team` or by its alias, unless each member changes. */
type SpeltOut<Expected, Name, Written> = Name extends Written ? never : Expected | Name

/** Likewise for the name of a partial. */
export type Findings<Walked, Messages = Extract<Walked, string>> = [Messages] extends [never]
  ? unknown
  : [Messages]

/** `Findings` with the names that would have been right. They would crowd the message that `tsc` prints. */
export type FindingsAndNames<Walked> = Findings<
  Walked extends Suggestion ? Walked['suggestion'] : Walked
>

/** Likewise for the model itself. */
export type Resolved<Model> =
  IsUnresolved<Model> extends true ? [Expectations['resolved']] : unknown
