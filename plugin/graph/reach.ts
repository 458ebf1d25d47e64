// What holds for a template because of all that it includes, at any depth.

import { isLambda } from '../../runtime/syntax/rules.ts'
import { walk } from '../../runtime/syntax/tree.ts'
import type { DynamicPartials, LinkedTemplate } from './template.ts'

/** A list of dynamic partials is a vertex of its own, so that many tags can share its edges. */
export type Vertex = LinkedTemplate | DynamicPartials

/** Whether rendering this may lead to a recursion. A lambda's result may hold any tag, so a lambda counts too. */
export const mayRecurse: (start: Vertex) => boolean = reaches(hasLambda, true)

/** Whether rendering this may lead to a block, whose argument comes from an includer. */
export const mayHaveBlock: (start: Vertex) => boolean = reaches(hasBlock)

/** Whether rendering this may lead to a file with `{{! @escape contextual }}`. */
export const mayAskForContextual: (start: Vertex) => boolean = reaches(
  ({ ownEscape }) => ownEscape === 'contextual',
)

/**
 * Makes a function that tells whether `test` holds for any template that a vertex leads to, or with
 * `orCycle` whether it leads to a cycle. All calls together take time in proportion to the graph.
 */
export function reaches(
  test: (template: LinkedTemplate) => boolean,
  orCycle = false,
): (start: Vertex) => boolean {
  const answers = new WeakMap<Vertex, boolean>()
  return (start) => {
    if (!answers.has(start)) answerFrom(start)
    return answers.get(start)!
  }

  /** Neither step recurses, because a chain of partials may be longer than the stack. */
  function answerFrom(start: Vertex): void {
    const includers = new Map<Vertex, Vertex[]>([[start, []]])
    const waitsFor = new Map<Vertex, number>()
    const holds = new Set<Vertex>()
    for (const vertex of includers.keys()) {
      const edges = edgesOf(vertex)
      const open = edges.filter((next) => !answers.has(next))
      if (('tree' in vertex && test(vertex)) || edges.some((next) => answers.get(next)))
        holds.add(vertex)
      waitsFor.set(vertex, open.length)
      for (const next of open) {
        if (!includers.has(next)) includers.set(next, [])
        includers.get(next)!.push(vertex)
      }
    }

    for (const vertex of holds) for (const includer of includers.get(vertex)!) holds.add(includer)
    // Taking away the vertices that wait for nothing leaves the ones that lead to a cycle.
    const finite = new Set([...waitsFor.keys()].filter((vertex) => !waitsFor.get(vertex)))
    for (const vertex of finite) {
      for (const includer of includers.get(vertex)!) {
        waitsFor.set(includer, waitsFor.get(includer)! - 1)
        if (!waitsFor.get(includer)) finite.add(includer)
      }
    }
    for (const vertex of includers.keys())
      answers.set(vertex, holds.has(vertex) || (orCycle && !finite.has(vertex)))
  }
}

function edgesOf(vertex: Vertex): Vertex[] {
  return 'tree' in vertex
    ? [...vertex.partials.values(), vertex.dynamicPartials]
    : [...vertex.values()]
}

function hasBlock({ tree }: LinkedTemplate): boolean {
  let found = false
  walk(tree.nodes, (node) => {
    found ||= node.type === 'block'
  })
  return found
}

function hasLambda({ rules, tree }: LinkedTemplate): boolean {
  let found = false
  walk(rules.lambdas.length ? tree.nodes : [], (node) => {
    found ||= (node.type === 'variable' || node.type === 'section') && isLambda(rules, node.name)
  })
  return found
}
