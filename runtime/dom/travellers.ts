// An element with an `id` may turn up under another parent. Call it a traveller.

import { attribute, findAll, read } from './nodes.ts'
import { groupBy, kindOf } from './pair.ts'
import { renderedChildren, type Rendered } from './rendered.ts'

/**
 * Gives a function that finds, for an element of `after`, the one with its `id` in `before`.
 * It finds nothing for an `id` that either side repeats.
 */
export function travellerFinder(
  before: Rendered,
  after: Node,
): (next: Node) => Rendered | undefined {
  let olds: Map<string | null, Node[]> | undefined
  let news: typeof olds

  const known = new Map([[before.source, before]])
  function renderedOf(source: Node): Rendered {
    if (!known.has(source))
      for (const child of renderedChildren(renderedOf(read(source, 'parentNode')!)))
        known.set(child.source, child)
    return known.get(source)!
  }

  return (next) => {
    const id = attribute(next, 'id')
    const [old, twin] = (id && (olds ??= byId(before.source)).get(id)) || []
    const isSame =
      old && !twin && kindOf(old) === kindOf(next) && (news ??= byId(after)).get(id)?.length === 1
    return isSame ? renderedOf(old) : undefined
  }
}

const byId = (root: Node): Map<string | null, Node[]> =>
  groupBy<Node, string | null>(findAll(root, '[id]'), (element) => attribute(element, 'id'))
