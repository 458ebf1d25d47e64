import { dynamicPartialUnknown, type Location } from '../errors.ts'
import type { Escaper } from '../escaping/escapers.ts'
import type { Context } from '../values/context.ts'
import { toText } from '../values/print.ts'

/** Renders a file, a fragment or a block argument. Compiled and interpreted code share this shape. */
export type Render = (context: Context, inclusion: Inclusion) => string

/** What a partial or parent tag names. Every template is one. */
export interface Includable {
  /** The file's name in errors. */
  file: string
  render: Render
}

/** `variant` is that of the tag: see `PartialNode`. */
export type FindPartial = (name: string, variant?: string) => Includable | undefined

/** What a template takes from the tag that includes it. */
export interface Inclusion {
  /** The file whose tags are rendering. */
  file: string
  escape: Escaper
  indent: string
  /** How many partials are open. */
  depth?: number
  blocks?: Blocks | undefined
  trail?: Trail | undefined
}

/** The arguments of one parent tag. */
export interface Blocks {
  /** Each name starts with `$`, so that `constructor` is an ordinary name. An empty argument is `null`. */
  given: Readonly<Record<string, Render | null>>
  /** The inclusion of the file that the arguments are written in. */
  writtenIn: Inclusion
}

/** The partial tags that led to a template, innermost first, for the error about endless recursion. */
export interface Trail extends Location {
  outer: Trail | undefined
}

/** The inclusion for `file`, when a tag that renders in `outer` includes it. */
export const inside = (
  outer: Inclusion,
  file: string,
  indent = '',
  blocks: Blocks | undefined = outer.blocks,
  trail: Trail | undefined = outer.trail,
): Inclusion => ({
  // Each field is named, because V8 in Node 20 copies a spread object ten times more slowly.
  file,
  escape: outer.escape,
  indent,
  depth: (outer.depth ?? 0) + 1,
  blocks,
  trail,
})

/** `{{>partial}}` */
export const include = (
  context: Context,
  outer: Inclusion,
  partial: Includable,
  indent?: string,
  blocks?: Blocks,
  trail?: Trail,
): string => partial.render(context, inside(outer, partial.file, indent, blocks, trail))

/** As `include`, for a partial that leads to no block and no recursion, and so needs less. */
export const includePlain = (
  context: Context,
  { escape }: Inclusion,
  { file, render }: Includable,
  indent = '',
): string => render(context, { file, escape, indent })

/** A copy of `inclusion` at the same depth. */
export function altered(inclusion: Inclusion, indent: string, escape: Escaper): Inclusion {
  const { file, depth = 0, blocks, trail } = inclusion
  return { file, escape, indent, depth, blocks, trail }
}

const NOTHING: Includable = { file: '', render: () => '' }

/** The partial that `{{>*name}}` names. `strictAt` locates the tag, if an unknown name is an error. */
export function dynamicPartial(find: FindPartial, value: unknown, strictAt?: Location): Includable {
  const name = toText(value)
  const partial = find(name)
  if (!partial && strictAt) throw dynamicPartialUnknown(strictAt, name)
  return partial ?? NOTHING
}
