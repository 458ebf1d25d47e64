// A partial inside a `pre` must not be minified, though the same file is minified elsewhere. A partial
// inside an `href` is escaped in another way than in text. Such a tag gets a variant of the partial: a
// second module, whose id says where it is placed. A tag gets the ordinary module whenever that would
// render the same.

import type { Escaped } from '../../runtime/markup/contextual/escape.ts'
import { FROZEN_TEXT, PLAIN, TEXT } from '../../runtime/markup/place.ts'
import type { Placement } from '../../runtime/markup/placement.ts'
import { mapNodes, partialsIn, type Node, type PartialNode } from '../../runtime/syntax/tree.ts'
import { isTemplateError } from '../diagnostics/catalogue.ts'
import { mayAskForContextual, type Vertex } from '../graph/reach.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { editMarkup } from './edit-markup.ts'

/** A template's nodes in one of its variants. Each partial tag that needs a variant names it. */
export function nodesOf(
  template: LinkedTemplate,
  variant: string | undefined,
  options: ResolvedOptions,
): readonly Node[] {
  const isPlaced = variant !== undefined || options.minify || mayEscapeByContext(template, options)
  if (!isPlaced && !template.bundlesAssets) return template.tree.nodes
  const edited = editedAt(template, placementOf(template, variant, options), options)
  if (edited instanceof Error) throw edited
  const { nodes, placements } = edited
  if (!isPlaced) return nodes

  return mapNodes(nodes, (node, original) => {
    const inner = node.type === 'partial' && placements.get(original as PartialNode)
    const variant = inner && variantFor(vertexOf(template, node), inner, options)
    return [variant ? { ...node, variant } : node]
  })
}

/** Whether a template, or anything that it includes, may escape by context. */
export function mayEscapeByContext(template: LinkedTemplate, options: ResolvedOptions): boolean {
  return options.escape === 'contextual' || mayAskForContextual(template)
}

function placementOf(
  { isHtml, defaultEscape }: LinkedTemplate,
  variant: string | undefined,
  { minify }: ResolvedOptions,
): Placement {
  if (variant) return JSON.parse(Buffer.from(variant, 'base64url').toString()) as Placement
  const places = [!isHtml ? PLAIN : minify ? TEXT : FROZEN_TEXT]
  return { places, fills: {}, ...(defaultEscape === 'contextual' && { contextual: true }) }
}

function variantOf(placement: Placement): string {
  return Buffer.from(JSON.stringify(placement)).toString('base64url')
}

/** The variants that many tags can share, from the likeliest. */
const SHARED = [
  undefined,
  variantOf({ places: [FROZEN_TEXT], fills: {} }),
  variantOf({ places: [TEXT], fills: {}, contextual: true }),
  variantOf({ places: [FROZEN_TEXT], fills: {}, contextual: true }),
]

function vertexOf(template: LinkedTemplate, node: PartialNode): Vertex {
  return node.dynamic ? template.dynamicPartials : template.partials.get(node.name)!
}

/** Calls `make` once for each vertex and placement. A vertex belongs to one graph, and so to one set of options. */
function oncePerPlacement<Key extends Vertex, Made>(
  make: (vertex: Key, placement: Placement, options: ResolvedOptions) => Made,
): typeof make {
  const cache = new WeakMap<Key, Map<string, Made>>()
  return (vertex, placement, options) => {
    const made = cache.get(vertex) ?? new Map<string, Made>()
    cache.set(vertex, made)
    const key = JSON.stringify(placement)
    if (!made.has(key)) made.set(key, make(vertex, placement, options))
    return made.get(key)!
  }
}

/** A template may be faulty in one placement and sound in another, so the fault is kept and not thrown. */
const editedAt = oncePerPlacement(
  (template: LinkedTemplate, placement, options): Escaped | Error => {
    try {
      return editMarkup(template, placement, options)
    } catch (error) {
      if (!isTemplateError(error)) throw error
      return error
    }
  },
)

const variantFor = oncePerPlacement((vertex: Vertex, placement, options): string | undefined => {
  for (const shared of SHARED) {
    const comparisons = templatesOf(vertex).map((template): Comparison => [
      template,
      placement,
      placementOf(template, shared, options),
    ])
    if (renderAlike(comparisons, options)) return shared
  }
  return variantOf(placement)
})

function templatesOf(vertex: Vertex): LinkedTemplate[] {
  return 'tree' in vertex ? [vertex] : [...vertex.values()]
}

type Comparison = [template: LinkedTemplate, one: Placement, other: Placement]

/** Whether each template, with all that it includes, gets the same edits in both placements. */
function renderAlike(comparisons: Comparison[], options: ResolvedOptions): boolean {
  const seen = new Map<Vertex, Set<string>>()
  for (const [template, one, other] of comparisons) {
    if (JSON.stringify(one) === JSON.stringify(other) || template.error) continue
    const [a, b] = [editedAt(template, one, options), editedAt(template, other, options)]
    if (a instanceof Error || b instanceof Error) {
      if (a instanceof Error && b instanceof Error && a.message === b.message) continue
      return false
    }
    if (a.nodes !== b.nodes && JSON.stringify(a.nodes) !== JSON.stringify(b.nodes)) return false

    const tagsOfB = partialsIn(b.nodes)
    for (const [index, node] of partialsIn(a.nodes).entries()) {
      const pair = [a.placements.get(node), b.placements.get(tagsOfB[index]!)] as const
      if (!pair[0]) continue
      if (!pair[1]) return false
      const vertex = vertexOf(template, node)
      const keys = seen.get(vertex) ?? new Set()
      if (keys.has(JSON.stringify(pair))) continue
      seen.set(vertex, keys.add(JSON.stringify(pair)))
      for (const inner of templatesOf(vertex)) comparisons.push([inner, pair[0], pair[1]])
    }
  }
  return true
}
