// Finds the places in the HTML at which each node of a template can render, through sections, partials,
// parents and blocks. It is in runtime/ because a server that re-reads a template needs it too.

import type { Directives } from '../syntax/directives.ts'
import { isLambda, isTransform, type Rules } from '../syntax/rules.ts'
import {
  argumentsOf,
  type Node,
  type PartialNode,
  type SectionNode,
  type Tree,
} from '../syntax/tree.ts'
import { LOST, placeOf, stateOf, type Place, type PlaceState } from './place.ts'
import { afterText, afterValue } from './tokenizer.ts'
import { kindOfAttribute } from './vocabulary.ts'

/** A template, with the templates that it includes. It must not change once it has been followed. */
export interface MarkupFile {
  tree: Tree
  directives: Directives
  rules: Rules
  isHtml: boolean
  partials: ReadonlyMap<string, MarkupFile>
  dynamicPartials: Choices
}

/** The files that `{{>*name}}` may name. Templates with the same globs share one map. */
export type Choices = ReadonlyMap<string, MarkupFile>

/** A block at one place: the place, a line end, and the block's name. */
type Site = string

/** Where arguments leave the output, at each site where that is not where the block's own content leaves it. */
export type Fills = Readonly<Record<Site, readonly Place[]>>

/** What happens when a template renders from one place. */
export interface Flow {
  exits: Place[]
  /** The blocks of the template and of all that it includes, with the exits that were found for each use. */
  blocks: Map<Site, Set<string>>
  /** For each node, the exits from each place at which it renders. */
  visits: Map<Node, Map<Place, Place[]>>
  /** What each partial tag passes on, at each of its places. */
  fills: Map<PartialNode, Fills>
}

const MAX_PLACES = 64
const MAX_CONDITIONS = 3
/** Deeper chains of partials would overflow the stack. No render may go much deeper either. */
const MAX_DEPTH = 300

interface Entry {
  flow: Flow
  status: 'stale' | 'open' | 'assumed' | 'done'
}

const entries = /* @__PURE__ */ new WeakMap<MarkupFile | Choices, Map<string, Entry>>()

/** The flow of a file, or of whichever file of `target` the data chooses. It is worked out once. */
export function flowOf(target: MarkupFile | Choices, place: Place, fills: Fills = {}): Flow {
  return follow(target, place, fills, { depth: 0, finished: [] })
}

interface Progress {
  depth: number
  finished: Entry[]
}

function follow(
  target: MarkupFile | Choices,
  place: Place,
  fills: Fills,
  progress: Progress,
): Flow {
  const known = entries.get(target) ?? new Map<string, Entry>()
  entries.set(target, known)
  const key = place + JSON.stringify(fills)
  // Until a recursive partial has been followed, it is assumed to end where it started.
  const entry = known.get(key) ?? { flow: newFlow([place]), status: 'stale' }
  known.set(key, entry)
  if (entry.status === 'open') entry.status = 'assumed'
  if (entry.status !== 'stale') return entry.flow
  if (progress.depth > MAX_DEPTH) return newFlow([LOST])

  progress.depth++
  for (const start = progress.finished.length; ;) {
    entry.status = 'open' as Entry['status']
    const flow = new Walk(target, fills, progress).run(place)
    if (entry.status === 'open' || !absorb(entry.flow, flow)) {
      progress.depth--
      progress.finished.push(Object.assign(entry, { flow, status: 'done' }))
      return flow
    }
    // The assumption has grown, so all that was built on it is followed again.
    for (const other of progress.finished.splice(start)) other.status = 'stale'
  }
}

function newFlow(exits: Place[]): Flow {
  return { exits, blocks: new Map(), visits: new Map(), fills: new Map() }
}

/** Adds the exits and blocks of `flow` to `whole`, and tells whether any was new. */
function absorb(whole: Flow, flow: Flow): boolean {
  const exits = distinct([...whole.exits, ...flow.exits])
  const hasNewExits = exits.join() !== whole.exits.join()
  whole.exits = exits
  return addBlocks(whole, flow) || hasNewExits
}

function addBlocks({ blocks }: Flow, from: Flow): boolean {
  let hasGrown = false
  for (const [site, uses] of from.blocks) {
    const known = blocks.get(site) ?? new Set()
    const { size } = known
    for (const exits of uses) known.add(exits)
    blocks.set(site, known)
    hasGrown ||= known.size > size
  }
  return hasGrown
}

function distinct(places: Place[]): Place[] {
  if (places.length < 2) return places
  const set = new Set(places)
  return set.size > MAX_PLACES || set.has(LOST) ? [LOST] : [...set].sort()
}

/** One way through the sections so far: its places, and the names that it found truthy or falsy. */
interface Path {
  places: Place[]
  conditions: ReadonlyMap<string, boolean>
}

class Walk {
  readonly #target: MarkupFile | Choices
  readonly #fills: Fills
  readonly #progress: Progress
  readonly #flow = newFlow([])

  constructor(target: MarkupFile | Choices, fills: Fills, progress: Progress) {
    this.#target = target
    this.#fills = fills
    this.#progress = progress
  }

  get #file(): MarkupFile {
    return this.#target as MarkupFile
  }

  run(place: Place): Flow {
    const target = this.#target
    if ('tree' in target) {
      const { nodes } = target.tree
      const frozen = !target.isHtml ? 'frozen' : target.directives.minify === false && 'unminified'
      this.#flow.exits = frozen ? this.#frozenBody(nodes, place, frozen) : this.#body(nodes, place)
    } else {
      // An unknown name renders nothing.
      this.#flow.exits = [place]
      for (const file of target.values())
        absorb(this.#flow, follow(file, place, this.#fills, this.#progress))
    }
    return this.#flow
  }

  /**
   * `{{#url}}<a{{/url}}{{^url}}<span{{/url}}` opens exactly one element. So where a section changes
   * the place, its two outcomes are followed apart until the last section on that name.
   */
  #body(nodes: readonly Node[], place: Place): Place[] {
    let paths: Path[] = [{ places: [place], conditions: new Map() }]
    let lastSections: Map<string, Node> | undefined

    for (const node of nodes) {
      if (node.type !== 'section') {
        for (const path of paths) path.places = this.#after(node, path.places)
        continue
      }
      lastSections ??= new Map(nodes.filter(isSection).map((one) => [one.name, one]))
      const isLast = lastSections.get(node.name) === node
      paths = merged(paths.flatMap((path) => this.#branch(node, path, isLast)))
    }
    return distinct(paths.flatMap((path) => path.places))
  }

  #branch(node: SectionNode, { places, conditions }: Path, isLast: boolean): Path[] {
    const { name, inverted } = node
    const known = conditions.get(name)
    const rendered = known === inverted ? [] : this.#after(node, places)
    // Nearly every section ends where it started.
    if (
      known === undefined &&
      places.length === 1 &&
      rendered.length === 1 &&
      rendered[0] === places[0]
    )
      return [{ places, conditions }]
    const skipped = known === !inverted ? [] : places
    const isWorthKeeping =
      known !== undefined || (conditions.size < MAX_CONDITIONS && rendered.join() !== places.join())

    return [rendered, skipped].map((exits, index) => {
      if (known === undefined && (isLast || !isWorthKeeping)) return { places: exits, conditions }
      const changed = new Map(conditions)
      if (isLast) changed.delete(name)
      else changed.set(name, (index === 0) !== inverted)
      return { places: exits, conditions: changed }
    })
  }

  #frozenBody(nodes: readonly Node[], place: Place, how: PlaceState['frozen'] = 'frozen'): Place[] {
    const state = stateOf(place)
    const frozen = state.frozen === 'frozen' ? 'frozen' : how
    const exits = this.#body(nodes, placeOf({ ...state, frozen }))
    return exits.map((exit) =>
      exit === LOST ? exit : placeOf({ ...stateOf(exit), frozen: state.frozen }),
    )
  }

  /** The places after a node. For a section, they are those after it has rendered at least once. */
  #after(node: Node, places: readonly Place[]): Place[] {
    const visits = this.#flow.visits.get(node) ?? new Map<Place, Place[]>()
    this.#flow.visits.set(node, visits)
    const exits: Place[] = []
    for (const place of places) {
      if (!visits.has(place)) visits.set(place, this.#visit(node, place))
      exits.push(...visits.get(place)!)
    }
    return distinct(exits)
  }

  #visit(node: Node, place: Place): Place[] {
    switch (node.type) {
      case 'text': {
        const text = node.lines.join('')
        // After `a={{#x}}…{{/x}}`, contextual escaping writes `""` if the section has printed nothing.
        const mayBeFilled = stateOf(place).mode === 'beforeValue' && /^\s/.test(text)
        return [afterText(place, text), ...(mayBeFilled ? [afterText(place, `""${text}`)] : [])]
      }
      case 'variable':
        return afterValue(place, node.escaped)
      case 'section':
        return this.#section(node, place)
      case 'partial':
        return this.#partial(node, place)
      case 'filter':
        return this.#body(node.children, place)
      case 'block': {
        const site = `${place}\n${node.name}`
        const own = this.#body(node.children, place)
        const exits = [...(this.#fills[site] ?? own)]
        this.#flow.blocks.set(
          site,
          (this.#flow.blocks.get(site) ?? new Set()).add(exits.join('\n')),
        )
        return exits
      }
    }
  }

  #section({ name, inverted, children }: SectionNode, place: Place): Place[] {
    if (inverted) return this.#body(children, place)
    const isFrozen = isLambda(this.#file.rules, name) || isTransform(this.#file.rules, name)
    // A loop's next pass starts where its last pass ended.
    const starts = new Set([place])
    const exits: Place[] = []
    for (const start of starts) {
      if (starts.size > MAX_PLACES) return this.#body(children, LOST)
      const ends = isFrozen ? this.#frozenBody(children, start) : this.#body(children, start)
      // Most sections are no loops, so the `?` in `{{#a}}{{path}}?x{{/a}}` puts no doubt on the path.
      for (const end of ends) starts.add(end === place || isInQuery(place) ? end : outOfQuery(end))
      exits.push(...ends)
    }
    return distinct(exits)
  }

  #partial(node: PartialNode, place: Place): Place[] {
    const target = node.dynamic ? this.#file.dynamicPartials : this.#file.partials.get(node.name)
    if (!target) return [place]
    const given = new Map(argumentsOf(node).map(({ name, children }) => [name, children]))
    const fills: Record<Site, readonly Place[]> = { ...this.#fills }

    // An argument that ends in a new place changes the places of the parent's later blocks.
    for (let round = 0; round < MAX_PLACES; round++) {
      const flow = follow(target, place, fills, this.#progress)
      let isSettled = true
      for (const [site, uses] of given.size ? [...flow.blocks] : []) {
        const cut = site.indexOf('\n')
        const content = given.get(site.slice(cut + 1))
        if (!content) continue
        const exits = this.#body(content, site.slice(0, cut))
        const isCovered = (use: string): boolean =>
          exits.every((exit) => use.split('\n').includes(exit))
        if (site in fills || [...uses].every(isCovered)) continue
        fills[site] = exits
        isSettled = false
      }
      if (!isSettled) continue
      addBlocks(this.#flow, flow)
      this.#flow.fills.set(node, { ...this.#flow.fills.get(node), ...fills })
      return flow.exits
    }
    return [LOST]
  }
}

function isInQuery(place: Place): boolean {
  return stateOf(place).url === 'query'
}

function outOfQuery(place: Place): Place {
  const state = stateOf(place)
  if (state.url !== 'query') return place
  const isList = kindOfAttribute(state.element, state.attribute) === 'urls'
  return placeOf({ ...state, url: isList ? 'open' : 'path' })
}

function isSection(node: Node): node is SectionNode {
  return node.type === 'section'
}

/** Joins the paths that have the same conditions, and drops those that nothing takes. */
function merged(paths: Path[]): Path[] {
  if (paths.length === 1 && paths[0]!.places.length === 1) return paths
  const byConditions = new Map<string, Path>()
  for (const { places, conditions } of paths) {
    if (!places.length) continue
    const key = conditions.size ? JSON.stringify([...conditions].sort()) : ''
    const earlier = byConditions.get(key)?.places ?? []
    byConditions.set(key, { places: distinct([...earlier, ...places]), conditions })
  }
  return [...byConditions.values()]
}
