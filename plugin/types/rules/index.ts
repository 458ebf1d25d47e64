// What a projection refers to.

import type { Literal, NamesIn, Strings } from './lookup.ts'
import type { Problem, Resolve, Use } from './names.ts'
import type { HolderOf } from './narrowing.ts'
import type { ProblemOf, Tag } from './tags.ts'

export type { Template } from '../../../runtime/template.ts'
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
        Expected | Exclude<Suggestions, T['path'][Before['length'] & keyof T['path']]>,
        ...unknown[],
      ]
    : never

/** Likewise for the name of a partial. */
export type Findings<Walked, Messages = Extract<Walked, string>> = [Messages] extends [never]
  ? unknown
  : [Messages]

type Having<Holder, Key> = Holder extends unknown
  ? Key extends keyof Holder
    ? Holder
    : never
  : never

type Offer<Holder, Names extends string> = [Holder] extends [never]
  ? { [Name in Names]: unknown }
  : Holder & { [Name in Exclude<Names, keyof Holder>]: unknown }

/** For the editor: what declares a first segment, and every other name in scope. */
export type Visible<S, Key> = Offer<Having<HolderOf<S, Key>, Key>, NamesIn<S> & string>

/** For the editor: what a later segment is read from, or the strings that it may be compared with. */
export type Holder<S, Path, Key> =
  Resolve<S, Path, Use<true, false, 'keys'>> extends [infer Value]
    ? [Literal<Strings<Value>>] extends [never]
      ? [Having<Value, Key>] extends [never]
        ? NonNullable<Value>
        : Having<Value, Key>
      : { [Text in Literal<Strings<Value>>]: boolean }
    : never
