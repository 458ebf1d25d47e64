// Finds the nodes that make up one part of a tag, so that a filter can go around them.

import type { Node, TextNode } from '../../syntax/tree.ts'
import { stateOf, type Place, type PlaceState } from '../place.ts'
import type { Placed } from '../placement.ts'
import { afterText } from '../tokenizer.ts'
import { hasText } from './contents.ts'
import type { Part } from './parts.ts'

/** A point in a list of nodes: before the node at `index`, or `offset` characters into it if it is text. */
export interface Point {
  index: number
  offset: number
}

export interface Run {
  part: Part
  start: Point
  end: Point
}

/** `outside` means that the part starts before the list does, and `unclear` that it has no one start or end. */
export type Found = Run | 'outside' | 'unclear'

/** The body of a file, section or block. */
export class NodeList {
  readonly #nodes: readonly Node[]
  readonly #placed: Placed
  /** The places before each node and after the last, whichever way the sections go. */
  readonly #gaps: PlaceState[][] = []

  constructor(nodes: readonly Node[], placed: Placed) {
    this.#nodes = nodes
    this.#placed = placed
    const tested = new Set<string>()
    let places: Place[] = []
    for (const node of nodes) {
      // A second section on one name is visited only on the paths where it renders.
      if (node.type !== 'section' || !tested.has(node.name)) places = placed.before(node)
      this.#gaps.push(places.map(stateOf))
      if (node.type === 'section') tested.add(node.name)
      places = [...new Set([...placed.after(node), ...(node.type === 'section' ? places : [])])]
    }
    this.#gaps.push(places.map(stateOf))
  }

  /** The run of the part that the node at `index` adds to. */
  runAround(index: number, part: Part): Found {
    const node = this.#nodes[index]!
    // A loop that ends the part and starts another would hide the second one from the filter.
    const mayStartAnother = this.#placed.after(node).map(stateOf).some(part.goesOnAt)
    if (!this.#staysIn(index, part) && (part.isUrl || mayStartAnother)) return 'unclear'
    const start = this.#startOf(index, part)
    if (typeof start === 'string') return start
    const end = this.#endOf(index, part)
    return end ? { part, start, end } : 'unclear'
  }

  /** Whether a run holds the whole list, and its part may go on after the list. */
  isUnfinished({ part, start, end }: Run): boolean {
    const isWhole = !start.index && !start.offset && end.index === this.#nodes.length
    return isWhole && this.#gaps.at(-1)!.some(part.goesOnAt)
  }

  #startOf(from: number, part: Part): Point | 'outside' | 'unclear' {
    // In `{{^a}}sms:1{{/a}}{{#a}}{{url}}{{/a}}`, the second section is the whole URL when it renders.
    if (part.isUrl && this.#isAlternative(from, part)) return { index: from, offset: 0 }
    for (let index = from; ;) {
      const gap = this.#gaps[index]!
      if (gap.every(part.startsAt)) return { index, offset: 0 }
      if (!gap.some((state) => part.startsAt(state) || part.goesOnAt(state))) return 'unclear'
      const node = this.#nodes[--index]
      if (!node) return 'outside'
      if (!this.#staysIn(index, part)) return 'unclear'
      if (node.type !== 'text') continue

      const starts = this.#startsIn(node, part)
      const offsets = new Set(starts.filter((offset) => offset !== undefined))
      if (!offsets.size) continue
      // Text that opens a value on one path has settled any value that it continues on another.
      const isAgreed = part.token === 'value' || !starts.includes(undefined)
      if (offsets.size === 1 && isAgreed) {
        const [offset] = offsets
        return offset === Infinity ? { index: index + 1, offset: 0 } : { index, offset: offset! }
      }
      if (offsets.size > 1 || !offsets.has(0)) return 'unclear'
    }
  }

  #endOf(from: number, part: Part): Point | undefined {
    for (let index = from; index < this.#nodes.length; index++) {
      const node = this.#nodes[index]!
      if (index > from) {
        const isOver = part.isUrl
          ? !this.#gaps[index]!.every(part.goesOnAt) ||
            !this.#staysIn(index, part) ||
            this.#isAlternative(index, part)
          : !this.#gaps[index]!.some(part.goesOnAt)
        if (isOver) return { index, offset: 0 }
      }
      if (node.type !== 'text') continue
      const ends = this.#endsIn(node, part)
      if (part.isUrl && new Set(ends).size > 1)
        return index > from ? { index, offset: 0 } : undefined
      if (!ends.includes(Infinity)) return { index, offset: Math.max(0, ...ends) }
    }
    return { index: this.#nodes.length, offset: 0 }
  }

  #isAlternative(index: number, part: Part): boolean {
    const node = this.#nodes[index]!
    return node.type === 'section' && this.#placed.before(node).map(stateOf).every(part.startsAt)
  }

  /** Whether a section, block or partial holds no text that could end the part. */
  #staysIn(index: number, part: Part): boolean {
    const node = this.#nodes[index]!
    if (node.type === 'text' || node.type === 'variable') return true
    // The argument of a block is in another file, so only its exits are known here.
    if (part.isUrl && !this.#placed.after(node).map(stateOf).every(part.goesOnAt)) return false
    return this.#placed.before(node).every((place) => {
      const { quote } = stateOf(place)
      const ending = quote ? new RegExp(quote) : part.token === 'value' ? /[\s>"']/ : /[\s<>"'/]/
      return !hasText(node, this.#placed.file, ending)
    })
  }

  /** For each path on which a text ends inside the part, where in the text the part starts. `Infinity` is its end. */
  #startsIn(node: TextNode, part: Part): (number | undefined)[] {
    return this.#placed.before(node).flatMap((place) => {
      let start: number | undefined
      const exit = afterText(place, node.lines.join(''), {
        open(token, offset) {
          if (token === part.token) start = Math.max(offset, 0)
        },
      })
      if (exit !== place && part.startsAt(stateOf(exit))) return [Infinity]
      return part.goesOnAt(stateOf(exit)) ? [start] : []
    })
  }

  /** For each path on which a text starts inside the part, where in the text the part ends. */
  #endsIn(node: TextNode, part: Part): number[] {
    const places = this.#placed.before(node).filter((place) => part.goesOnAt(stateOf(place)))
    return places.map((place) => {
      let end = Infinity
      afterText(place, node.lines.join(''), {
        close(token, offset) {
          if (token === part.token) end = Math.min(end, offset)
        },
      })
      return end
    })
  }
}
