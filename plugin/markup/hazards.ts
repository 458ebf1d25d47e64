// Places where HTML escaping does not protect a value.

import { codeElementAt } from '../../runtime/markup/elements.ts'
import { FROZEN_TEXT, stateOf, type Place } from '../../runtime/markup/place.ts'
import { findPlaces } from '../../runtime/markup/placement.ts'
import { safeLinesOf } from '../../runtime/markup/safe-lines.ts'
import { afterValue } from '../../runtime/markup/tokenizer.ts'
import { kindOfAttribute } from '../../runtime/markup/vocabulary.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { walk, type Node } from '../../runtime/syntax/tree.ts'
import {
  unsafeInAttribute,
  unsafeInElement,
  unsafeInHandler,
  unsafeInSrcdoc,
  type Hazard,
  type Location,
  type TemplateError,
} from '../diagnostics/catalogue.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import { inclusionsIn, oncePerUse, pageUse, usesAmong, type Use } from './uses.ts'

/** The uses that have no hazard, and include none. */
const harmless = new WeakSet<Use>()

/** The hazards in the pages, and in all that they include. A value gets one warning at most. */
export function findHazards(pages: readonly LinkedTemplate[]): TemplateError[] {
  const warnings = new Map<Node, TemplateError>()
  // For each use, the partial tag that took it out of ordinary text, if one did.
  const visits = new Map<Use, (() => Location) | undefined>()
  for (const page of pages) visits.set(pageUse(page), undefined)

  for (const [use, includedAt] of visits) {
    if (harmless.has(use)) continue
    for (const [node, hazard] of hazardsIn(use))
      if (!warnings.has(node)) warnings.set(node, hazard(locateIn(use, node), includedAt?.()))

    for (const { use: inner, tag } of inclusionsIn(use)) {
      if (visits.has(inner)) continue
      const isInText = inner.placement.places.every((place) => place === FROZEN_TEXT)
      if (isInText) visits.set(inner, undefined)
      else if (!tag || !isVouchedFor(use, tag.line))
        visits.set(inner, includedAt ?? (tag && (() => locateIn(use, tag))))
    }
  }
  if (!warnings.size) for (const use of visits.keys()) harmless.add(use)
  return [...warnings.values()]
}

/** The hazards of a whole project. Any template may be a page, unless it only ever escapes by context. */
export function findAllHazards(templates: readonly LinkedTemplate[]): TemplateError[] {
  const uses = [...usesAmong(templates)].filter(({ escape }) => escape !== 'contextual')
  const mayBePage = new Set(uses.map(({ vertex }) => vertex))
  const isPage = (template: LinkedTemplate): boolean =>
    mayBePage.has(template) || pageUse(template).escape === 'contextual'
  return findHazards(templates.filter(isPage))
}

function locateIn({ vertex }: Use, node: Node): Location {
  return locate((vertex as LinkedTemplate).tree.source, node)
}

function isVouchedFor({ vertex }: Use, line: number): boolean {
  return safeLinesOf((vertex as LinkedTemplate).tree).has(line)
}

const hazardsIn = oncePerUse((use): Map<Node, Hazard> => {
  const { vertex, placement, escape } = use
  const hazards = new Map<Node, Hazard>()
  if (escape !== 'html' || !('tree' in vertex) || vertex.error) return hazards
  // Its includer gets `escape_inherited`, which says how to mend all of its values.
  if (vertex.contentType === 'application/json' && !vertex.ownEscape) return hazards
  const { before } = findPlaces(vertex, placement)
  walk(vertex.tree.nodes, (node) => {
    if (node.type !== 'variable' || !node.escaped || isVouchedFor(use, node.line)) return
    const hazard = before(node).map(hazardAt).find(Boolean)
    if (hazard) hazards.set(node, hazard)
  })
  return hazards
})

function hazardAt(place: Place): Hazard | undefined {
  if (place === FROZEN_TEXT) return undefined
  const state = stateOf(afterValue(place, true)[0]!)
  const { mode, element, attribute, quote, trait } = state
  const code = codeElementAt(state)
  if (code && trait !== 'markup') return unsafeInElement(code)
  if (mode !== 'value') return undefined
  const kind = kindOfAttribute(element, attribute)
  if (kind === 'handler') return unsafeInHandler(attribute)
  if (kind === 'document') return unsafeInSrcdoc
  return quote ? undefined : unsafeInAttribute(attribute)
}
