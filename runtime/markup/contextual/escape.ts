// `escape: 'contextual'`. Rewrites a template's nodes, so that each value is safe where it lands.
//
// A filter goes around a value, or around the run of nodes that make up a URL or a name. If a run starts
// outside a section or partial, the nodes around that section or partial take it on.

import { isTemplateError, placeUnclear, type Location } from '../../errors.ts'
import { locate } from '../../syntax/locate.ts'
import type { Node, PartialNode } from '../../syntax/tree.ts'
import type { MarkupFile } from '../flow.ts'
import { stateOf } from '../place.ts'
import { filesOf, findPlaces, type Placed, type Placement } from '../placement.ts'
import { safeLinesOf } from '../safe-lines.ts'
import { hasData, isContextual } from './contents.ts'
import { partsOfText, partsOfValue, UNQUOTED, type Part } from './parts.ts'
import { NodeList, type Run } from './runs.ts'
import { escapeValue } from './values.ts'
import { wrapRuns } from './wrap.ts'

/** The parts that some nodes add to but do not start, each with the first node that adds to it. */
type Unwrapped = Map<Part, Node>

export interface Escaped {
  /** The file's own array if nothing has changed. */
  nodes: readonly Node[]
  /** The placement that each partial tag in `nodes` gives to what it includes. */
  placements: Map<PartialNode, Placement>
}

/** A file that does not escape by context keeps its nodes, but still places its partials. */
export function escapeByContext(file: MarkupFile, placement: Placement): Escaped {
  const rewrite = new Rewrite(file, placement)
  return { nodes: rewrite.list(file.tree.nodes).nodes, placements: rewrite.placements }
}

const unwrappedParts = /* @__PURE__ */ new WeakMap<MarkupFile, Map<string, Part[]>>()

/** The parts that a partial leaves for its includer to wrap. */
function unwrappedIn(file: MarkupFile, placement: Placement): Part[] {
  const known = unwrappedParts.get(file) ?? new Map<string, Part[]>()
  unwrappedParts.set(file, known)
  const key = JSON.stringify(placement)
  if (known.has(key)) return known.get(key)!
  // Until it is known, a recursive partial is taken to add to every part that it is in.
  known.set(key, partsOfValue(placement.places))
  try {
    known.set(key, [...new Rewrite(file, placement).list(file.tree.nodes).unwrapped.keys()])
  } catch (error) {
    // The partial reports its own fault when it is built.
    if (!isTemplateError(error)) throw error
  }
  return known.get(key)!
}

class Rewrite {
  readonly placements = new Map<PartialNode, Placement>()
  readonly #placed: Placed
  readonly #isOn: boolean

  constructor(file: MarkupFile, placement: Placement) {
    this.#placed = findPlaces(file, placement)
    this.#isOn = isContextual(file, placement.contextual)
  }

  list(originals: readonly Node[]): { nodes: Node[]; unwrapped: Unwrapped } {
    const unwrapped: Unwrapped = new Map()
    const runs: Run[] = []
    let list: NodeList | undefined

    const nodes = originals.map((original, index) => {
      const [node, parts] = this.#node(original)
      for (const [part, cause] of parts) {
        list ??= new NodeList(originals, this.#placed)
        const run = list.runAround(index, part)
        if (run === 'unclear') throw this.#unclear(part, cause)
        // An empty section does not tell whether the value around it is empty.
        if (run === 'outside' || (part === UNQUOTED && list.isUnfinished(run))) {
          if (!unwrapped.has(part)) unwrapped.set(part, cause)
        } else if (hasData(originals.slice(run.start.index, run.end.index), this.#placed.file)) {
          runs.push(run)
        }
      }
      return node
    })
    if (runs.length) return { nodes: wrapRuns(nodes, runs), unwrapped }
    const isSame = nodes.every((node, index) => node === originals[index])
    return { nodes: isSame ? (originals as Node[]) : nodes, unwrapped }
  }

  /** The node's replacement, and the parts that it adds to. */
  #node(node: Node): [Node, Unwrapped] {
    const places = this.#isOn ? this.#placed.before(node) : []
    const addingTo = (parts: Part[]): Unwrapped => new Map(parts.map((part) => [part, node]))

    if (node.type === 'text') return [node, addingTo(partsOfText(places, node.lines.join('')))]
    if (node.type === 'partial') return this.#partial(node)
    if (node.type === 'variable') {
      if (!node.escaped || safeLinesOf(this.#placed.file.tree).has(node.line))
        return [node, new Map()]
      return [escapeValue(node, places, () => this.#locate(node)), addingTo(partsOfValue(places))]
    }

    const { nodes: children, unwrapped } = this.list(node.children)
    // Any argument may take a block's place, so the block's own file wraps the URL.
    const urls = node.type === 'block' ? partsOfValue(places).filter(({ isUrl }) => isUrl) : []
    const replaced = children === node.children ? node : { ...node, children }
    return [replaced, new Map([...addingTo(urls), ...unwrapped])]
  }

  #partial(original: PartialNode): [Node, Unwrapped] {
    const given = original.arguments.map((argument) => {
      const { nodes: children, unwrapped } = this.list(argument.children)
      for (const [part, cause] of unwrapped) if (!part.isUrl) throw this.#unclear(part, cause)
      return children === argument.children ? argument : { ...argument, children }
    })
    const isSame = given.every((argument, index) => argument === original.arguments[index])
    const node = isSame ? original : { ...original, arguments: given }

    const included = this.#placed.included(original)
    if (!included) return [node, new Map()]
    const placement: Placement = { ...included.placement, ...(this.#isOn && { contextual: true }) }
    this.placements.set(node, placement)
    const isInText = placement.places.every((place) => {
      const { mode, pending } = stateOf(place)
      return (mode === 'text' && !pending) || mode === 'plain'
    })
    const files = isInText ? [] : filesOf(included.target)
    const parts = files.flatMap((file) => unwrappedIn(file, placement))
    return [node, new Map(parts.map((part) => [part, original]))]
  }

  #unclear({ description }: Part, cause: Node): Error {
    const why = `this is part of ${description} that starts or ends in another section, block or partial`
    return placeUnclear(this.#locate(cause), why)
  }

  #locate(node: Node): Location {
    return locate(this.#placed.file.tree.source, node)
  }
}
