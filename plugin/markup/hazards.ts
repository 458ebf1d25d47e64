// Places where HTML escaping does not protect a value.

import {
  unsafeInAttribute,
  unsafeInElement,
  unsafeInHandler,
  type Location,
  type TemplateError,
} from '../../runtime/errors.ts'
import { directiveName } from '../../runtime/syntax/directives.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import type { Span } from '../../runtime/syntax/tree.ts'
import type { Linked } from '../link/link.ts'
import { analyse, isHtml, type Markup } from './analyse.ts'

/** Without one of these a template has no hazard, and needs no tokenizer. */
const SUSPECT = /<s(cript|tyle)|[\s"'/}]on\w+\s*=|=\s*[^\s"']/i

interface Hazard extends Span {
  warn: (at: Location) => TemplateError
}

export function findHazards(linked: Linked): TemplateError[] {
  const { source, nodes, comments } = linked.tree
  if (linked.escape !== 'html' || !isHtml(linked) || !SUSPECT.test(source.text)) return []
  const markup = analyse(nodes, linked)
  const hazards = hazardsIn(markup)
  const lineAfter = ({ line, start, end }: (typeof comments)[number]): number =>
    line + source.text.slice(start, end).split('\n').length
  const silenced = new Set(
    comments
      .filter((comment) => directiveName(comment) === 'safe')
      .flatMap((comment) => [comment.line, lineAfter(comment)]),
  )

  const warnings: TemplateError[] = []
  let index = 0
  for (const { node, start } of markup.placed) {
    if (node.type !== 'variable' || !node.escaped || silenced.has(node.line)) continue
    while (hazards[index] && hazards[index]!.end <= start) index++
    const hazard = hazards[index]
    if (hazard && hazard.start <= start) warnings.push(hazard.warn(locate(source, node)))
  }
  return warnings
}

function hazardsIn({ html, tags }: Markup): Hazard[] {
  return tags.flatMap(({ name, closing, attributes, end }, index) => {
    const hazards: Hazard[] = []
    for (const { name: attribute, value, quote } of attributes) {
      if (/^on[a-z]{3,}$/.test(attribute))
        hazards.push({ ...value, warn: (at) => unsafeInHandler(at, attribute) })
      else if (!quote) hazards.push({ ...value, warn: (at) => unsafeInAttribute(at, attribute) })
    }
    const type = attributes.find((attribute) => attribute.name === 'type')?.value
    const holdsMarkup = type && /html|template|mustache/i.test(html.slice(type.start, type.end))
    if (!closing && (name === 'script' || name === 'style') && !holdsMarkup) {
      hazards.push({
        start: end,
        end: tags[index + 1]?.start ?? html.length,
        warn: (at) => unsafeInElement(at, name),
      })
    }
    return hazards
  })
}
