// The ways in which a page renders its files: each at its places in the HTML, with the escaping that it inherits.

import { FROZEN_TEXT, PLAIN } from '../../runtime/markup/place.ts'
import { findPlaces, type Placement } from '../../runtime/markup/placement.ts'
import { partialsIn, type PartialNode } from '../../runtime/syntax/tree.ts'
import type { Vertex } from '../graph/reach.ts'
import type { Escape, LinkedTemplate } from '../graph/template.ts'

/** Equal uses are one object, so what is found in a layout can be kept for all its pages. */
export interface Use {
  vertex: Vertex
  placement: Placement
  escape: Escape
}

/** A use that another use includes. A list of dynamic partials includes its files with no `tag`. */
export interface Inclusion {
  use: Use
  tag?: PartialNode
}

const uses = new WeakMap<Vertex, Map<string, Use>>()

function useOf(vertex: Vertex, { places, fills }: Placement, inherited: Escape): Use {
  const escape = ('tree' in vertex && vertex.ownEscape) || inherited
  const known = uses.get(vertex) ?? new Map<string, Use>()
  uses.set(vertex, known)
  const key = JSON.stringify([places, fills, escape])
  const placement: Placement = {
    places,
    fills,
    ...(escape === 'contextual' && { contextual: true }),
  }
  if (!known.has(key)) known.set(key, { vertex, placement, escape })
  return known.get(key)!
}

/** The language server asks for the use of every page at each keystroke. */
const pageUses = new WeakMap<LinkedTemplate, Use>()

/** The use of a template that user code calls. */
export function pageUse(template: LinkedTemplate): Use {
  if (!pageUses.has(template)) {
    const places = [template.isHtml ? FROZEN_TEXT : PLAIN]
    pageUses.set(template, useOf(template, { places, fills: {} }, template.defaultEscape))
  }
  return pageUses.get(template)!
}

export function oncePerUse<Found>(find: (use: Use) => Found): typeof find {
  const known = new WeakMap<Use, Found>()
  return (use) => {
    if (!known.has(use)) known.set(use, find(use))
    return known.get(use)!
  }
}

export const inclusionsIn: (use: Use) => Inclusion[] = oncePerUse(findInclusions)

function findInclusions({ vertex, placement, escape }: Use): Inclusion[] {
  if (!('tree' in vertex))
    return Array.from(vertex.values(), (file) => ({ use: useOf(file, placement, escape) }))
  const tags = partialsIn(vertex.tree.nodes)
  const placed = tags.length ? findPlaces(vertex, placement) : undefined
  return tags.flatMap((tag) => {
    const included = placed!.included(tag)
    return included
      ? { tag, use: useOf(included.target as Vertex, included.placement, escape) }
      : []
  })
}

/**
 * All the uses in a project. A template counts as a page if no other template includes it. So does the
 * first template of a cycle that nothing else leads to.
 */
export function usesAmong(templates: readonly LinkedTemplate[]): Set<Use> {
  const included = new Set<Vertex>()
  for (const template of templates) {
    for (const partial of template.partials.values())
      if (partial !== template) included.add(partial)
    const choices = template.dynamicPartials
    if (included.has(choices)) continue
    included.add(choices)
    for (const partial of choices.values()) if (partial !== template) included.add(partial)
  }

  const all = new Set<Use>()
  const reached = new Set<Vertex>()
  function addPage(template: LinkedTemplate): void {
    const found = [pageUse(template)]
    for (const use of found) {
      if (all.has(use)) continue
      all.add(use)
      reached.add(use.vertex)
      for (const inner of inclusionsIn(use)) found.push(inner.use)
    }
  }
  for (const template of templates) if (!included.has(template)) addPage(template)
  for (const template of templates) if (!reached.has(template)) addPage(template)
  return all
}
