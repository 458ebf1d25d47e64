// What the last render left behind: its output as an inert tree, and the page's node for each of its nodes.

import { call, childrenOf } from './nodes.ts'
import { inertCopy } from './parse.ts'

/**
 * A node of the page, with the children that the template gave it. Links have the shape of the output,
 * and do not refer to it. So a part that has not changed keeps its links, and the old output is freed.
 */
export interface Link {
  live: Node
  children: Link[]
}

export interface Rendered {
  /** The node as the template wrote it. Neither the user nor a script has changed this one. */
  source: Node
  link: Link
  /** True if `source` was copied from the page, so that it may hold changes by others after all. */
  isAdopted?: boolean | undefined
}

export const linkTo = (live: Node): Link => ({ live, children: childrenOf(live).map(linkTo) })

/** Takes what is in the page for the last output. A shadow root cannot be copied, so it has a `host`. */
export function adopt(live: Node, host: Node = live): Rendered {
  const source = inertCopy(host, false)
  for (const child of childrenOf(live)) call(source, 'appendChild', inertCopy(child, true))
  return { source, link: linkTo(live), isAdopted: true }
}

export const renderedChildren = ({ source, link, isAdopted }: Rendered): Rendered[] =>
  childrenOf(source).map((child, index) => ({
    source: child,
    link: link.children[index]!,
    isAdopted,
  }))
