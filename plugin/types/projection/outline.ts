// Tags, written as the types that `../rules` evaluates.

import { isLambda, isTransform } from '../../../runtime/syntax/rules.ts'
import {
  argumentsOf,
  pathOf,
  walk,
  type BlockNode,
  type Node,
  type PartialNode,
  type SectionNode,
  type VariableNode,
} from '../../../runtime/syntax/tree.ts'
import type { LinkedTemplate } from '../../graph/template.ts'
import { quote, type MappedText } from './mapped-text.ts'
import type { References } from './references.ts'

export class Outline {
  readonly #linked: LinkedTemplate
  readonly #references: References

  constructor(linked: LinkedTemplate, references: References) {
    this.#linked = linked
    this.#references = references
  }

  /**
   * The outline of `nodes`, which callers check in their own scope. A file with `@model` checks its
   * own tags, so its outline keeps only the nodes that lead to a block.
   */
  nodes(nodes: readonly Node[]): string {
    const { directives, fragment } = this.#linked
    // A file's `@model` does not apply to a fragment that is included by itself.
    const needed = directives.model && fragment === undefined ? nodes.filter(hasBlock) : nodes
    return union(needed.flatMap((node) => this.#node(node)))
  }

  /** A variable, a section or the name of a dynamic partial. */
  tag(node: VariableNode | SectionNode | PartialNode, at = '', body = 'never'): string {
    const { rules, dynamicPartials } = this.#linked
    const dynamic = node.type === 'partial'
    const sigil = node.type === 'section' ? (node.inverted ? '^' : '#') : dynamic ? '*' : ''
    const transforms = node.type === 'section' && isTransform(rules, node.name)
    const lambda = transforms || (!dynamic && isLambda(rules, node.name))
    const text = node.type === 'section' ? this.textOf(node) : undefined
    const passed = transforms ? `, [${text === undefined ? 'string' : quote(text)}]` : ''
    const last = dynamic ? union([...dynamicPartials.keys()].map(quote)) : body
    return `$mustache.Tag<"${sigil}", ${pathType(pathOf(node.name))}, ${lambda}, ${this.#references.settings(this.#linked)}, "${at}", ${last}${passed}>`
  }

  /** The text that a transform is given, if its body has no tags. */
  textOf({ name, inverted, children }: SectionNode): string | undefined {
    if (inverted || !isTransform(this.#linked.rules, name)) return undefined
    const isText = children.every((child) => child.type === 'text')
    return isText ? children.flatMap(({ lines }) => lines).join('') : undefined
  }

  /** A partial or parent tag. `bodyOf` gives the type that stands for an argument's content. */
  inclusion(node: PartialNode, bodyOf: (argument: BlockNode) => string): string {
    const { partials, dynamicPartials, tree } = this.#linked
    const blocks = union(argumentsOf(node).map((block) => this.#block(block, bodyOf(block))))
    const include = (name: string, included: LinkedTemplate | undefined): string => {
      const partial = this.#references.partial(included)
      const at = quote(`${tree.source.file}:${node.start} ${name}`)
      return `$mustache.Include<${partial}, ${blocks}, ${at}>`
    }
    if (!node.dynamic) return include(node.name, partials.get(node.name))
    const choices = [...dynamicPartials].map(
      ([name, included]) => `${quote(name)}: ${include(name, included)}`,
    )
    return `$mustache.Choose<${this.tag(node)}, { ${choices.join('; ')} }>`
  }

  #block({ name, start }: BlockNode, body: string): string {
    return `$mustache.Block<${quote(name)}, ${body}, ${quote(`${this.#linked.tree.source.file}:${start}`)}>`
  }

  #node(node: Node): string[] {
    if (node.type === 'text' || node.type === 'filter') return []
    const at = `${node.line}:${node.column}`
    if (node.type === 'variable') return [this.tag(node, at)]
    if (node.type === 'section') return [this.tag(node, at, this.nodes(node.children))]
    if (node.type === 'block') return [this.#block(node, this.nodes(node.children))]
    const inclusion = this.inclusion(node, (argument) => this.nodes(argument.children))
    return node.dynamic ? [this.tag(node, at), inclusion] : [inclusion]
  }
}

/** Declares what the tags of a projected file have referred to. */
export function writeReferences(code: MappedText, references: References): void {
  references.write(code, (fragment) => new Outline(fragment, references).nodes(fragment.tree.nodes))
}

export function pathType(path: readonly string[]): string {
  return `[${path.map(quote).join(', ')}]`
}

function union(members: readonly string[]): string {
  return members.join(' | ') || 'never'
}

/**
 * Whether a node is or holds a block. A partial tag counts, because a caller's arguments also reach
 * the blocks in that partial.
 */
function hasBlock(root: Node): boolean {
  let found = false
  walk([root], ({ type }) => (found ||= type === 'block' || type === 'partial'))
  return found
}
