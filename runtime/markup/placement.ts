import type { Node, PartialNode } from '../syntax/tree.ts'
import { flowOf, type Choices, type Fills, type MarkupFile } from './flow.ts'
import { FROZEN_TEXT, PLAIN, type Place } from './place.ts'

/** All that a template's markup depends on outside its own file and the files that it includes. */
export interface Placement {
  /** Where the template may start. */
  places: readonly Place[]
  fills: Fills
  /** Set if the includer escapes by context. The template then does too, unless it has `@escape`. */
  contextual?: true
}

/** A template in one placement. */
export interface Placed {
  file: MarkupFile
  /** The places at which a node may start. There are none if it never renders. */
  before(node: Node): Place[]
  after(node: Node): Place[]
  /** What a partial tag may include, and the placement that it gives to that. */
  included(node: PartialNode): { target: MarkupFile | Choices; placement: Placement } | undefined
}

export function findPlaces(file: MarkupFile, { places, fills }: Placement): Placed {
  // A file that asks for contextual escaping is HTML, even if its includer is not.
  const isAsking = file.directives.escape?.text === 'contextual'
  const starts = places.map((place) => (isAsking && place === PLAIN ? FROZEN_TEXT : place))
  const flows = starts.map((place) => flowOf(file, place, fills))
  const visitsOf = (node: Node): [Place, Place[]][] =>
    flows.flatMap(({ visits }) => [...(visits.get(node) ?? [])])
  const before = (node: Node): Place[] =>
    flows.length === 1
      ? [...(flows[0]!.visits.get(node)?.keys() ?? [])]
      : [...new Set(visitsOf(node).map(([place]) => place))]

  return {
    file,
    before,
    after: (node) => [...new Set(visitsOf(node).flatMap(([, exits]) => exits))],
    included(node) {
      const target = node.dynamic ? file.dynamicPartials : file.partials.get(node.name)
      const places = before(node).sort()
      if (!target || !places.length) return undefined
      const passed = Object.assign({}, ...flows.map((flow) => flow.fills.get(node))) as Fills
      return { target, placement: { places, fills: passed } }
    },
  }
}

export function filesOf(target: MarkupFile | Choices): MarkupFile[] {
  return 'tree' in target ? [target] : [...target.values()]
}
