// Applies `assets`, `minify` and contextual escaping to a template in one placement.

import { isContextual } from '../../runtime/markup/contextual/contents.ts'
import { escapeByContext, type Escaped } from '../../runtime/markup/contextual/escape.ts'
import { findPlaces, type Placement } from '../../runtime/markup/placement.ts'
import { mapNodes, type Node } from '../../runtime/syntax/tree.ts'
import { mayAskForContextual } from '../graph/reach.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { assetEdits } from './assets.ts'
import { applyEdits, type Edit } from './edits.ts'
import { findTextsAfterSpace, minifyEdits } from './minify.ts'

export function editMarkup(
  template: LinkedTemplate,
  placement: Placement,
  options: ResolvedOptions,
): Escaped {
  const { tree } = template
  const nodes = editTexts(template, placement, options)
  const edited = nodes === tree.nodes ? template : { ...template, tree: { ...tree, nodes } }
  return escapeByContext(edited, placement)
}

function editTexts(
  template: LinkedTemplate,
  placement: Placement,
  { minify }: ResolvedOptions,
): Node[] {
  const { nodes } = template.tree
  const placed = findPlaces(template, placement)
  const isFiltered = isContextual(template, placement.contextual) || mayAskForContextual(template)
  const assets = template.bundlesAssets ? assetEdits(template, isFiltered) : undefined
  const afterSpace = minify ? findTextsAfterSpace(nodes) : undefined
  if (!assets && !afterSpace) return nodes

  return mapNodes(nodes, (node) => {
    if (node.type !== 'text') return [node]
    const text = node.lines.join('')
    const spaces = afterSpace ? minifyEdits(text, placed.before(node), afterSpace.has(node)) : []
    return applyEdits(node, text, interleave(assets?.get(node) ?? [], spaces))
  })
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
