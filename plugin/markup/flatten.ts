import { isLambda, type Rules } from '../../runtime/syntax/rules.ts'
import type { Node, Span } from '../../runtime/syntax/tree.ts'

/** Stands for whatever a tag prints. A letter, so that it can be part of any name or value. */
const FILLER = 'x'

/** A node, and where it is in the flattened text. */
export interface Placed extends Span {
  node: Node
  inLambda: boolean
}

export interface Flat {
  /** The template as if every section rendered once. */
  html: string
  /** In source order, so a section comes before its content. */
  placed: Placed[]
  /** Whether a Mustache tag of any kind stands inside the span. */
  hasTag: (span: Span) => boolean
  isFiller: (offset: number) => boolean
}

export function flatten(nodes: readonly Node[], rules: Rules): Flat {
  let html = ''
  const placed: Placed[] = []
  const fillers = new Set<number>()
  const borders = new Set<number>()

  function add(node: Node, inLambda: boolean): void {
    const place = { node, inLambda, start: html.length, end: 0 }
    placed.push(place)
    if (node.type === 'text') html += node.lines.join('')
    else if (node.type === 'variable' || node.type === 'partial') {
      fillers.add(html.length)
      html += FILLER
    }
    const isLambdaBody =
      inLambda || (node.type === 'section' && !node.inverted && isLambda(rules, node.name))
    const children =
      node.type === 'partial' ? node.arguments : 'children' in node ? node.children : []
    for (const child of children) add(child, isLambdaBody)
    place.end = html.length
    borders.add(place.start).add(place.end)
  }
  for (const node of nodes) add(node, false)

  function hasTag({ start, end }: Span): boolean {
    for (let offset = start; offset < end; offset++) {
      if (fillers.has(offset) || (offset > start && borders.has(offset))) return true
    }
    return false
  }
  return { html, placed, hasTag, isFiller: (offset) => fillers.has(offset) }
}
