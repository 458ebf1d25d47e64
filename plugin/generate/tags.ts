// The expressions for single tags. The two shapes of generated code differ only in how they join these.

import { lambdaTag } from '../../runtime/interpreter/lambdas.ts'
import { isLambda, isTransform } from '../../runtime/syntax/rules.ts'
import {
  argumentsOf,
  type Node,
  type PartialNode,
  type SectionNode,
  type VariableNode,
} from '../../runtime/syntax/tree.ts'
import { kindOf } from '../../runtime/values/special-names.ts'
import { mayHaveBlock, mayRecurse, type Vertex } from '../graph/reach.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import type { Asset } from '../markup/edits.ts'
import { braced, type Code } from './code.ts'
import * as links from './links.ts'
import { literal, literals, propertyName } from './literal.ts'
import type { Module } from './module.ts'
import { nameExpression } from './names.ts'

/** Gives an expression for a function that renders `nodes`. `word` is a hint for its name. */
export type WriteRender = (tags: Tags, nodes: readonly Node[], word: string) => Code

/** A node that is not static text, or a run of static text, cut where lines start. */
export type Piece =
  | Exclude<Node, { type: 'text' }>
  | { type: 'text'; lines: string[] }
  | { type: 'asset'; asset: Asset }

/** The nodes, with neighbouring texts joined. A comment leaves such neighbours. */
export function piecesOf(nodes: readonly Node[]): Piece[] {
  const pieces: Piece[] = []
  for (const node of nodes) {
    const last = pieces.at(-1)
    if (node.type !== 'text') pieces.push(node)
    else if ('asset' in node) pieces.push({ type: 'asset', asset: node.asset as Asset })
    else if (last?.type !== 'text') pieces.push({ type: 'text', lines: [...node.lines] })
    else {
      last.lines[last.lines.length - 1] += node.lines[0]!
      for (const line of node.lines.slice(1)) last.lines.push(line)
    }
  }
  return pieces
}

/** Writes the tags of one template. The code expects the variable `inclusion`. */
export class Tags {
  readonly module: Module
  readonly #template: LinkedTemplate
  readonly #nodes: readonly Node[]
  readonly #writeRender: WriteRender

  constructor(
    module: Module,
    template: LinkedTemplate,
    nodes: readonly Node[],
    writeRender: WriteRender,
  ) {
    this.module = module
    this.#template = template
    this.#nodes = nodes
    this.#writeRender = writeRender
  }

  /** The value that a variable tag prints, not yet escaped. */
  value(node: VariableNode, context: string): string {
    const { module } = this
    const { rules } = this.#template
    const { name, line, column } = node
    let code: string
    if (isLambda(rules, name)) {
      const tag = `{ name: ${literal(name)}, line: ${line}, column: ${column} }`
      code = `${this.#lambda('lambdaVariable', name, tag)}(${context}, inclusion)`
    } else code = nameExpression(module, context, name, 'value')

    if (rules.strict)
      code = module.call('required', code, literal(name), 'inclusion.file', line, column)
    const format = links.formatter(module, this.#template)
    return format ? `${format}(${module.call('unwrap', code)}, ${literal(name)})` : code
  }

  /** Whether a variable tag does no more than look up one ordinary key and escape the value. */
  isSimple({ name, escaped }: VariableNode): boolean {
    const { rules, formatter } = this.#template
    const isOneKey = !name.includes('.') && kindOf(name) === 'lookup'
    return escaped && isOneKey && !rules.strict && !formatter && !isLambda(rules, name)
  }

  /** The value that a section tests or loops over. */
  test({ name }: SectionNode, context: string): string {
    const { module } = this
    return isLambda(this.#template.rules, name)
      ? `${module.constant(name, module.pure('lambdaTest', literal(name)))}(${context})`
      : nameExpression(
          module,
          context,
          name,
          isTransform(this.#template.rules, name) ? 'transform' : 'test',
        )
  }

  isTransform({ name, inverted }: SectionNode): boolean {
    return !inverted && isTransform(this.#template.rules, name)
  }

  /** The name of a function of its own that renders a section's body. */
  bodyOf(node: SectionNode): string {
    const word = `${node.name} body`
    return this.module.once(node, () =>
      this.module.declare(word, this.#writeRender(this, node.children, word)),
    )
  }

  /** The output of a lambda's section. Gives nothing for an ordinary section. */
  lambdaSection(node: SectionNode, context: string): string | undefined {
    if (node.inverted || !isLambda(this.#template.rules, node.name)) return undefined
    const { name, line, column, text, delimiters } = lambdaTag(node, this.#template.tree.source)
    const tag = `{ name: ${literal(name)}, line: ${line}, column: ${column}, text: ${literals(text!)}, delimiters: ${literals(delimiters!)} }`
    const body = this.bodyOf(node)
    return `${this.#lambda('lambdaSection', name, tag)}(${context}, inclusion, ${body})`
  }

  /** The partial that a tag includes. Gives nothing for a missing one. */
  partial(node: PartialNode, context: string): string | undefined {
    const { module } = this
    const { partials, dynamicPartials, rules } = this.#template
    if (!node.dynamic) {
      const partial = partials.get(node.name)
      return partial && links.partial(module, partial, node.variant)
    }
    return module.call(
      'dynamicPartial',
      links.dynamicFinder(module, dynamicPartials, node.variant),
      nameExpression(module, context, node.name, 'value'),
      rules.strict
        ? `{ file: inclusion.file, line: ${node.line}, column: ${node.column} }`
        : undefined,
    )
  }

  /** The last two arguments of `include` and `inside`. Each is `undefined` unless the tag needs it. */
  passedBy(node: PartialNode): [blocks: string | undefined, trail: string | undefined] {
    const { module } = this
    const isTraced = module.target.isLive || mayRecurse(this.#targetOf(node))
    return [
      node.arguments.length
        ? `{ given: ${this.#arguments(node)}, writtenIn: inclusion }`
        : undefined,
      isTraced ? module.call('trace', 'inclusion', node.line, node.column) : undefined,
    ]
  }

  /** Whether `includePlain` is enough for a tag. */
  isPlain(node: PartialNode): boolean {
    const target = this.#targetOf(node)
    return !this.module.target.isLive && !mayRecurse(target) && !mayHaveBlock(target)
  }

  #targetOf({ dynamic, name }: PartialNode): Vertex {
    return dynamic ? this.#template.dynamicPartials : this.#template.partials.get(name)!
  }

  #arguments(node: PartialNode): string {
    return this.module.once(node, () => {
      const fields = argumentsOf(node).map(({ name, children }): Code => [
        `${propertyName('$' + name)}: `,
        children.length ? this.#writeRender(this, children, name) : 'null',
        ',',
      ])
      return this.module.declare(`${node.name} blocks`, braced(fields))
    })
  }

  #lambda(helper: 'lambdaVariable' | 'lambdaSection', name: string, tag: string): string {
    const { module } = this
    const template = this.#template
    const unit = module.once(this, () =>
      links.declareUnit(module, template, this.#nodes, literal(template.tree.source.file)),
    )
    return module.constant(name, module.pure(helper, unit, tag, module.helper('interpretNodes')))
  }
}
