// How a template without `@model` uses its names.

import { splitFragment, withFragment } from '../../../runtime/syntax/fragments.ts'
import { isLambda } from '../../../runtime/syntax/rules.ts'
import {
  argumentsOf,
  pathOf,
  type Node,
  type PartialNode,
  type SectionNode,
  type VariableNode,
} from '../../../runtime/syntax/tree.ts'
import { isGuardedMember, kindOf } from '../../../runtime/values/special-names.ts'
import type { Linked } from '../../link/link.ts'
import { fragmentOf } from './references.ts'
import type { Sources } from './sources.ts'

/** What is asked of one value whenever its holder renders. A use that depends on data adds only a key. */
export interface Uses {
  required: boolean
  /** The file that prints it, whose settings say what is printable. */
  printedBy?: Linked
  /** It is a lambda, or is used in a way that says nothing about its type. */
  free: boolean
  /** The names after a dot. */
  members: Map<string, Uses>
  /** The names inside a section on it. */
  inner?: Map<string, Uses>
}

interface Place {
  file: Linked
  /** The names of each context, innermost last. */
  stack: Map<string, Uses>[]
  /** Whether the tags here render whenever the innermost context does. */
  always: boolean
  arguments: ReadonlyMap<string, Argument>
  includers: readonly string[]
}

interface Argument extends Pick<Place, 'file' | 'arguments' | 'includers'> {
  nodes: readonly Node[]
}

/** The uses of the model. Partials count as far as they can make a name required. */
export async function findUses(file: Linked, sources: Sources): Promise<Uses> {
  const model = noUses()
  const followed = new Set<string>()
  await visit(file.tree.nodes, {
    file,
    stack: [model.members],
    always: true,
    arguments: new Map(),
    includers: [withFragment(file.path, file.fragment)],
  })
  return model

  async function visit(nodes: readonly Node[], place: Place): Promise<void> {
    for (const node of nodes) {
      if (node.type === 'variable') use(node, place)
      else if (node.type === 'section') await visitSection(node, place)
      else if (node.type === 'partial') await visitPartial(node, place)
      else if (node.type === 'block') {
        const argument = place.arguments.get(node.name)
        await visit(argument?.nodes ?? node.children, { ...place, ...argument })
      }
    }
  }

  function visitSection(node: SectionNode, place: Place): Promise<void> {
    const uses = use(node, place)
    if (node.inverted) return visit(node.children, { ...place, always: false })
    const stack = [...place.stack, (uses.inner ??= new Map())]
    return visit(node.children, { ...place, stack, always: true })
  }

  async function visitPartial(node: PartialNode, place: Place): Promise<void> {
    if (node.dynamic) use(node, place).free = true
    const path = node.dynamic ? undefined : place.file.partials.get(node.name)
    const [, fragment] = splitFragment(node.name)
    const id = withFragment(path ?? '', fragment)
    const { file, includers } = place
    const own = argumentsOf(node).map(
      ({ name, children }) =>
        [name, { nodes: children, file, includers, arguments: place.arguments }] as const,
    )
    if (!path || !place.always || place.stack.length > 1 || includers.includes(id)) {
      for (const [, { nodes }] of own) await visit(nodes, { ...place, always: false })
      return
    }
    const passed = new Map([...own, ...place.arguments])
    if (!passed.size && followed.has(id)) return
    if (!passed.size) followed.add(id)
    const { linked: whole } = await sources.load(path)
    const linked = fragment === undefined ? whole : fragmentOf(whole, fragment)
    if (!linked) return
    await visit(linked.tree.nodes, {
      ...place,
      file: linked,
      arguments: passed,
      includers: [...includers, id],
    })
  }

  function use(
    node: VariableNode | SectionNode | PartialNode,
    { file, stack, always }: Place,
  ): Uses {
    const [first, ...rest] = pathOf(node.name)
    if (kindOf(first) !== 'lookup') {
      if (stack.length === 1 && /^(\.|this|length|@root)$/.test(first)) model.free = true
      return noUses()
    }
    for (const names of stack) entry(names, first)
    if (!always) return noUses()

    const required = node.type === 'variable' && stack.length === 1
    let uses = entry(stack.at(-1)!, first)
    uses.required ||= required
    for (const key of rest) {
      // Strings, arrays and Maps have such keys too, and they need not be there.
      if (/^(\d+|length|size)$/.test(key) || isGuardedMember(key)) return noUses()
      uses = entry(uses.members, key)
      uses.required ||= required
    }
    if (isLambda(file.rules, node.name)) uses.free = true
    else if (node.type === 'variable') uses.printedBy = file
    return uses
  }
}

function noUses(): Uses {
  return { required: false, free: false, members: new Map() }
}

function entry(names: Map<string, Uses>, key: string): Uses {
  if (!names.has(key)) names.set(key, noUses())
  return names.get(key)!
}
