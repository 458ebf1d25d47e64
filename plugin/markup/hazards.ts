// Places where HTML escaping does not protect a value.

import { codeElementAt } from '../../runtime/markup/elements.ts'
import { FROZEN_TEXT, stateOf, type Place } from '../../runtime/markup/place.ts'
import { findPlaces } from '../../runtime/markup/placement.ts'
import { safeLinesOf } from '../../runtime/markup/safe-lines.ts'
import { afterValue } from '../../runtime/markup/tokenizer.ts'
import { kindOfAttribute } from '../../runtime/markup/vocabulary.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { walk } from '../../runtime/syntax/tree.ts'
import {
  unsafeInAttribute,
  unsafeInElement,
  unsafeInHandler,
  type Location,
  type TemplateError,
} from '../diagnostics/catalogue.ts'
import { escapeOf, type LinkedTemplate } from '../graph/template.ts'

export function findHazards(template: LinkedTemplate): TemplateError[] {
  if (escapeOf(template) !== 'html' || !template.isHtml) return []
  const { before } = findPlaces(template, { places: [FROZEN_TEXT], fills: {} })
  const safeLines = safeLinesOf(template.tree)
  const warnings: TemplateError[] = []

  walk(template.tree.nodes, (node) => {
    if (node.type !== 'variable' || !node.escaped || safeLines.has(node.line)) return
    const warn = before(node).map(hazardAt).find(Boolean)
    if (warn) warnings.push(warn(locate(template.tree.source, node)))
  })
  return warnings
}

function hazardAt(place: Place): ((at: Location) => TemplateError) | undefined {
  if (place === FROZEN_TEXT) return undefined
  const state = stateOf(afterValue(place, true)[0]!)
  const { mode, element, attribute, quote, trait } = state
  const code = codeElementAt(state)
  if (code && trait !== 'markup') return (at) => unsafeInElement(at, code)
  if (mode !== 'value') return undefined
  if (kindOfAttribute(element, attribute) === 'handler')
    return (at) => unsafeInHandler(at, attribute)
  return quote ? undefined : (at) => unsafeInAttribute(at, attribute)
}
