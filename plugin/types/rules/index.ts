// What a projection refers to.

import type { Problem } from './names.ts'
import type { ProblemOf, Tag } from './tags.ts'

export type { Template } from '../../../runtime/template.ts'
export type { Holder, Visible } from './editor.ts'
export type { FragmentModel } from './fragments.ts'
export type { Block, Choose, Include, Outline, Probe, ScopeOfArgument, Walk } from './partials.ts'
export type { Top } from './scope.ts'
export type { Inside, Settings, Tag } from './tags.ts'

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
