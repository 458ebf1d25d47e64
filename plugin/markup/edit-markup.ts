// Applies `assets` and `minify` to a template in one placement.

import { findPlaces, type Placement } from '../../runtime/markup/placement.ts'
import { mapNodes, type Node, type PartialNode } from '../../runtime/syntax/tree.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { findAssets } from './assets.ts'
import { applyEdits, type Edit } from './edits.ts'
import { findTextsAfterSpace, minifyEdits } from './minify.ts'

export interface EditedMarkup {
  /** The template's own array if nothing has changed. */
  nodes: readonly Node[]
  /** The placement that each partial tag in `nodes` gives to what it includes. */
  placements: Map<PartialNode, Placement>
}

export function editMarkup(
  template: LinkedTemplate,
  placement: Placement,
  { assets, minify, root }: ResolvedOptions,
): EditedMarkup {
  const { nodes } = template.tree
  const placed = findPlaces(template, placement)
  const assetEdits = assets && template.isHtml ? findAssets(template, root) : undefined
  const afterSpace = minify ? findTextsAfterSpace(nodes) : undefined
  const placements = new Map<PartialNode, Placement>()

  const edited = mapNodes(nodes, (node, original) => {
    if (node.type === 'partial') {
      const included = placed.included(original as PartialNode)
      if (included) placements.set(node, included.placement)
    }
    if (node.type !== 'text') return [node]
    const text = node.lines.join('')
    const spaces = afterSpace ? minifyEdits(text, placed.before(node), afterSpace.has(node)) : []
    return applyEdits(node, text, interleave(assetEdits?.get(node) ?? [], spaces))
  })
  return { nodes: edited, placements }
}

/** Merges two lists that are each in order. The second may be too long to hold in memory. */
function* interleave(few: readonly Edit[], many: Iterable<Edit>): Generator<Edit> {
  let index = 0
  for (const edit of many) {
    while (few[index] && few[index]!.start < edit.start) yield few[index++]!
    yield edit
  }
  yield* few.slice(index)
}
