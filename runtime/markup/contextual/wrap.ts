// Puts a filter node around each run, and cuts the texts in which a run starts or ends.

import type { Node, TextNode } from '../../syntax/tree.ts'
import { filterNode } from './filter-node.ts'
import { PARTS } from './parts.ts'
import type { Point, Run } from './runs.ts'

const compare = (a: Point, b: Point): number => a.index - b.index || a.offset - b.offset

export function wrapRuns(nodes: readonly Node[], runs: readonly Run[]): Node[] {
  const sorted = runs.toSorted(
    (a, b) =>
      compare(a.start, b.start) ||
      compare(b.end, a.end) ||
      PARTS.indexOf(a.part) - PARTS.indexOf(b.part),
  )
  let cursor: Point = { index: 0, offset: 0 }
  let next = 0

  /** The nodes from the cursor to `end`. If a run that starts among them ends later, so do they. */
  function takeUntil(end: Point, outer?: Run): Node[] {
    const taken: Node[][] = []
    for (let run; (run = sorted[next]) && compare(run.start, end) < 0;) {
      next++
      if (run.part === outer?.part && !compare(run.start, outer.start)) continue
      taken.push(advanceTo(run.start), [filterNode(run.part.filter, takeUntil(run.end, run))])
    }
    return [...taken.flat(), ...advanceTo(end)]
  }

  function advanceTo(to: Point): Node[] {
    const from = cursor
    if (compare(from, to) >= 0) return []
    cursor = to
    return nodes.slice(from.index, to.index + (to.offset ? 1 : 0)).flatMap((node, count) => {
      const start = count ? 0 : from.offset
      const end = from.index + count === to.index ? to.offset : Infinity
      return start || end < Infinity ? sliceText(node as TextNode, start, end) : node
    })
  }

  return takeUntil({ index: nodes.length, offset: 0 })
}

/** A line that starts exactly at a cut goes with the text before the cut. */
function sliceText(node: TextNode, start: number, end: number): TextNode {
  const lines = ['']
  let offset = 0
  for (const [index, line] of node.lines.entries()) {
    if (index && (offset > start || !start) && offset <= end) lines.push('')
    lines[lines.length - 1] += line.slice(Math.max(start - offset, 0), Math.max(end - offset, 0))
    offset += line.length
  }
  return { ...node, lines }
}
