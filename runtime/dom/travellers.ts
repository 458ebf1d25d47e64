// An element with an `id` may turn up under another parent. Call it a traveller.

import { attribute, findAll, isElement, read } from './nodes.ts'
import { groupBy, kindOf } from './pair.ts'
import { renderedChildren, type Rendered } from './rendered.ts'

/**
 * Maps each element of `after` to the one with its `id` in `before`. An `id` that either side repeats
 * is left out. An ancestor of such an element maps to `undefined`: it cannot be copied whole.
 */
export function findTravellers(before: Rendered, after: Node): Map<Node, Rendered | undefined> {
  const travellers = new Map<Node, Rendered | undefined>()
  const all = renderedChildren(before)
  for (const old of all) for (const child of renderedChildren(old)) all.push(child)
  const named = all.filter(({ source }) => isElement(source) && attribute(source, 'id'))
  if (!named.length) return travellers

  const olds = groupBy(named, ({ source }) => kindOf(source))
  for (const [kind, [next, twin]] of groupBy(findAll(after, '[id]'), kindOf)) {
    const partners = olds.get(kind)
    if (twin || partners?.length !== 1) continue
    travellers.set(next!, partners[0])
    let parent: Node | null = next!
    while ((parent = read(parent, 'parentNode')) && !travellers.has(parent))
      travellers.set(parent, undefined)
  }
  return travellers
}
