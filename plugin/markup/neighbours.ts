// What may print directly before or after a text, whichever way the sections go.

import type { Node, SectionNode, TextNode } from '../../runtime/syntax/tree.ts'

/** Static text, or undefined for what this file does not know, such as a value or a partial. */
export type Neighbour = string | undefined

type Step = 1 | -1

interface Position {
  list: readonly Node[]
  index: number
  parent: Node | undefined
}

/** Each section is taken to render once at most. */
export class Neighbours {
  readonly #positions = new Map<Node, Position>()

  constructor(nodes: readonly Node[]) {
    this.#index(nodes, undefined)
  }

  before(node: TextNode): Neighbour[] {
    return this.#beside(node, -1)
  }

  after(node: TextNode): Neighbour[] {
    return this.#beside(node, 1)
  }

  #index(list: readonly Node[], parent: Node | undefined): void {
    for (const [index, node] of list.entries()) {
      this.#positions.set(node, { list, index, parent })
      if (node.type === 'partial') this.#index(node.arguments, node)
      else if ('children' in node) this.#index(node.children, node)
    }
  }

  #beside(text: TextNode, step: Step): Neighbour[] {
    const found: Neighbour[] = []
    for (let node: Node | undefined = text; node && node.type !== 'partial';) {
      const { list, index, parent }: Position = this.#positions.get(node)!
      if (parent?.type !== 'partial' && collect(list, index + step, step, found, node)) return found
      node = parent
    }
    return [...found, undefined]
  }
}

/** Adds what may print first, going from `start`. Tells whether something is sure to print. */
function collect(
  list: readonly Node[],
  start: number,
  step: Step,
  found: Neighbour[],
  origin?: Node,
): boolean {
  for (let index = start, node; (node = list[index]); index += step) {
    if (node.type === 'section') {
      const { children } = node
      if (!excludes(node, origin))
        collect(children, step > 0 ? 0 : children.length - 1, step, found)
      continue
    }
    const text = node.type === 'text' ? node.lines.join('') : undefined
    if (text === '') continue
    found.push(text)
    return true
  }
  return false
}

/** `{{#a}}` and `{{^a}}` never both render. */
function excludes({ name, inverted }: SectionNode, other: Node | undefined): boolean {
  return other?.type === 'section' && other.name === name && other.inverted !== inverted
}
