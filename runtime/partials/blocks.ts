import type { Context } from '../values/context.ts'
import { altered, type Blocks, type Inclusion, type Render } from './inclusion.ts'

/** A function, and the inclusion to call it with. */
export interface Invocation {
  render: Render
  inclusion: Inclusion
}

/**
 * The argument that replaces the block `key`, if one was passed. An empty argument prints the
 * indentation of a block that `sharesLine` with other text, and otherwise nothing.
 */
export function findArgument(
  inclusion: Inclusion,
  key: string,
  indent = '',
  sharesLine?: boolean,
): Invocation | undefined {
  // The outermost argument wins: a page beats its layout.
  let found: Blocks | undefined
  for (let blocks = inclusion.blocks; blocks; blocks = blocks.writtenIn.blocks) {
    if (key in blocks.given) found = blocks
  }
  if (!found) return undefined

  const own = altered(found.writtenIn, indent, found.writtenIn.escape)
  // The parents are still on the stack while the argument renders, so they count toward the limit.
  own.depth = inclusion.depth!
  return { render: found.given[key] ?? (() => (sharesLine ? indent : '')), inclusion: own }
}

/** `{{$key}}fallback{{/key}}` */
export function block(
  context: Context,
  inclusion: Inclusion,
  key: string,
  fallback: () => string,
  indent?: string,
  sharesLine?: boolean,
): string {
  const argument = findArgument(inclusion, key, indent, sharesLine)
  return argument ? argument.render(context, argument.inclusion) : fallback()
}
