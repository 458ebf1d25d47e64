import type { Location } from '../errors.ts'
import {
  dynamicPartial,
  include,
  type BlockArgument,
  type Blocks,
  type Inclusion,
  type Partial,
} from '../partials/inclusion.ts'
import { locate } from '../syntax/locate.ts'
import type { Node, PartialNode, Source } from '../syntax/tree.ts'
import type { Context } from '../values/context.ts'
import { readName } from './read-name.ts'
import type { Unit } from './unit.ts'

/** Prepares an argument's content. It becomes a function once the inclusion around its tag is known. */
type PlanArgument = (children: readonly Node[]) => (outer: Inclusion) => BlockArgument

export interface PartialCall {
  find: (context: Context) => Partial | undefined
  include: (outer: Inclusion) => Inclusion
}

const emptyArgument: BlockArgument = (_context, _indent, blank) => blank

/** What a partial or parent tag calls, and with what. */
export function partialCall(
  node: PartialNode,
  source: Source,
  unit: Unit,
  planArgument: PlanArgument,
): PartialCall {
  const { name, line, column, indent } = node
  const { file } = unit
  const strictAt = unit.strict ? { file, line, column } : undefined
  const read = readName(name, false)
  const at = (): Location => ({ ...locate(source, node), line, column })
  const planned = node.arguments.map(
    (block) =>
      [
        '$' + block.name,
        block.children.length ? planArgument(block.children) : () => emptyArgument,
      ] as const,
  )

  function blocksFor(outer: Inclusion): Blocks | undefined {
    if (!planned.length) return outer.blocks
    const own: Record<string, BlockArgument> = {}
    for (const [key, bind] of planned) own[key] = bind(outer)
    return Object.assign(own, outer.blocks)
  }

  return {
    find: node.dynamic
      ? (context) => dynamicPartial(unit.dynamicPartial, read(context), strictAt)
      : () => unit.partial(name, at),
    include: (outer) =>
      include(
        outer,
        outer.escape,
        indent === undefined ? '' : outer.indent + indent,
        file,
        line,
        column,
        blocksFor(outer),
      ),
  }
}
