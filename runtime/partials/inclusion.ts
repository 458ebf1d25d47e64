import { dynamicPartialUnknown, partialsTooDeep, type Location } from '../errors.ts'
import type { Escaper } from '../escaping/escapers.ts'
import type { Context } from '../values/context.ts'
import { toText } from '../values/print.ts'

/** `blank` is what an empty argument leaves behind: the indentation of a block that shares its line. */
export type BlockArgument = (context: Context, indent: string, blank: string) => string

/** Arguments by name. Each name has a `$` before it, which keeps `constructor` an ordinary one. */
export type Blocks = Readonly<Record<string, BlockArgument>>

/** What a partial takes from the tag that includes it, and where that tag is. */
export interface Inclusion extends Location {
  escape: Escaper
  indent: string
  blocks: Blocks | undefined
  outer: Inclusion | undefined
  depth: number
}

/** A partial or parent. Compiled and interpreted ones call each other through this shape. */
export type Partial = (context: Context, inclusion: Inclusion) => string

export type FindPartial = (name: string) => Partial | undefined

const MAX_DEPTH = 500

export function include(
  outer: Inclusion | undefined,
  escape: Escaper,
  indent: string,
  file: string,
  line: number,
  column: number,
  blocks: Blocks | undefined = outer?.blocks,
): Inclusion {
  const depth = outer ? outer.depth + 1 : 1
  const inclusion = { escape, indent, blocks, outer, depth, file, line, column }
  if (depth > MAX_DEPTH) throw partialsTooDeep({ file, line, column }, chainOf(inclusion))
  return inclusion
}

/** The tags that led here, outermost first, each named once. */
function chainOf(innermost: Inclusion): string {
  const tags: string[] = []
  for (let at: Inclusion | undefined = innermost; at?.depth; at = at.outer) {
    tags.unshift(`${at.file}:${at.line}:${at.column}`)
  }
  return [...new Set(tags), '…'].join(' > ')
}

/** The partial that `{{>*name}}` names. `strictAt` locates the tag, if an unknown name is an error. */
export function dynamicPartial<Found>(
  find: (name: string) => Found | undefined,
  value: unknown,
  strictAt?: Location,
): Found | undefined {
  const name = toText(value)
  const partial = find(name)
  if (!partial && strictAt) throw dynamicPartialUnknown(strictAt, name)
  return partial
}
