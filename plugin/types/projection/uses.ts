// How a template without `@model` uses its names.

import { isLambda, isTransform } from '../../../runtime/syntax/rules.ts'
import {
  argumentsOf,
  pathOf,
  type Node,
  type PartialNode,
  type SectionNode,
  type VariableNode,
} from '../../../runtime/syntax/tree.ts'
import { ENTRIES } from '../../../runtime/values/entries.ts'
import { kindOf, readerOf } from '../../../runtime/values/special-names.ts'
import type { LinkedTemplate } from '../../graph/template.ts'

/**
 * What a template needs of one value whenever the object that holds it renders. A tag that renders
 * only for some data adds the value's key, and no requirement.
 */
export interface Uses {
  /** The tags that make the value required. It is optional if there are none. */
  requiredBy: Requirement[]
  /** The template that prints the value. Its formatter and `strict` decide what is printable. */
  printedBy?: LinkedTemplate
  /** The value is a lambda or a transform, or is used in a way that says nothing about its type. */
  free: boolean
  /** The names after a dot. */
  members: Map<string, Uses>
  /** The names inside a section that is opened on the value. */
  inner?: Map<string, Uses>
  /** The uses of `@entries` after a dot. */
  entries?: Uses
}

export interface Requirement {
  file: LinkedTemplate
  tag: VariableNode
  /** How many segments of the tag's name lead to the value. */
  depth: number
}

export const isRequired = ({ requiredBy }: Uses): boolean => requiredBy.length > 0

interface Position {
  file: LinkedTemplate
  /** The names of each context, innermost last. */
  stack: Map<string, Uses>[]
  /** Whether the tags here render whenever the innermost context does. */
  always: boolean
  arguments: ReadonlyMap<string, Argument>
  includers: readonly LinkedTemplate[]
}

interface Argument extends Pick<Position, 'file' | 'arguments' | 'includers'> {
  nodes: readonly Node[]
}

/** How the template uses its model. A partial is followed where it can make a name required. */
export function findUses(file: LinkedTemplate): Uses {
  const model = noUses()
  const followed = new Set<LinkedTemplate>()
  visit(file.tree.nodes, {
    file,
    stack: [model.members],
    always: true,
    arguments: new Map(),
    includers: [file],
  })
  return model

  function visit(nodes: readonly Node[], position: Position): void {
    for (const node of nodes) {
      if (node.type === 'variable') use(node, position)
      else if (node.type === 'section') visitSection(node, position)
      else if (node.type === 'partial') visitPartial(node, position)
      else if (node.type === 'block') {
        const argument = position.arguments.get(node.name)
        visit(argument?.nodes ?? node.children, { ...position, ...argument })
      }
    }
  }

  function visitSection(node: SectionNode, position: Position): void {
    const uses = use(node, position)
    if (node.inverted) return visit(node.children, { ...position, always: false })
    const stack = [...position.stack, (uses.inner ??= new Map())]
    return visit(node.children, { ...position, stack, always: true })
  }

  function visitPartial(node: PartialNode, position: Position): void {
    if (node.dynamic) use(node, position).free = true
    const partial = node.dynamic ? undefined : position.file.partials.get(node.name)
    const { file, includers } = position
    const own = argumentsOf(node).map(
      ({ name, children }) =>
        [name, { nodes: children, file, includers, arguments: position.arguments }] as const,
    )
    if (!partial || !position.always || position.stack.length > 1 || includers.includes(partial)) {
      for (const [, { nodes }] of own) visit(nodes, { ...position, always: false })
      return
    }
    const passed = new Map([...own, ...position.arguments])
    if (!passed.size && followed.has(partial)) return
    if (!passed.size) followed.add(partial)
    visit(partial.tree.nodes, {
      ...position,
      file: partial,
      arguments: passed,
      includers: [...includers, partial],
    })
  }

  function use(
    node: VariableNode | SectionNode | PartialNode,
    { file, stack, always }: Position,
  ): Uses {
    const [first, ...rest] = pathOf(node.name)
    if (kindOf(first) !== 'lookup') {
      if (stack.length === 1 && /^(\.|this|length|@root|@entries)$/.test(first)) model.free = true
      return noUses()
    }
    for (const names of stack) entry(names, first)
    if (!always) return noUses()

    const tag = node.type === 'variable' && stack.length === 1 ? node : undefined
    let uses = entry(stack.at(-1)!, first)
    if (tag) uses.requiredBy.push({ file, tag, depth: 1 })
    for (const [index, key] of rest.entries()) {
      if (key === ENTRIES && index === rest.length - 1) return (uses.entries ??= noUses())
      // An index, `length` or `size` may be read from a string, array or Map, so it is not required
      // of the model.
      if (/^(\d+|length|size)$/.test(key) || readerOf(key)) return noUses()
      uses = entry(uses.members, key)
      if (tag) uses.requiredBy.push({ file, tag, depth: index + 2 })
    }
    const transforms = node.type === 'section' && isTransform(file.rules, node.name)
    if (transforms || isLambda(file.rules, node.name)) uses.free = true
    else if (node.type === 'variable') uses.printedBy = file
    return uses
  }
}

function noUses(): Uses {
  return { requiredBy: [], free: false, members: new Map() }
}

function entry(names: Map<string, Uses>, key: string): Uses {
  if (!names.has(key)) names.set(key, noUses())
  return names.get(key)!
}
