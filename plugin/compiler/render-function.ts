import { lambdaTag } from '../../runtime/interpreter/lambdas.ts'
import { splitFragment } from '../../runtime/syntax/fragments.ts'
import { isLambda } from '../../runtime/syntax/rules.ts'
import {
  argumentsOf,
  pathOf,
  type BlockNode,
  type Node,
  type PartialNode,
  type SectionNode,
  type Tag,
  type VariableNode,
} from '../../runtime/syntax/tree.ts'
import type { Asset } from '../markup/edits.ts'
import { canPause } from './byte-output.ts'
import * as links from './links.ts'
import { literal, literals, property, propertyName } from './literal.ts'
import type { Module } from './module.ts'
import { nameExpression, type Use } from './names.ts'
import type { Output } from './output.ts'
import { StringOutput } from './string-output.ts'
import { TOP } from './writer.ts'

/** Writes the body of one generated function: a template's, a block argument's or a lambda section's. */
export class RenderFunction {
  readonly #module: Module
  /** The expression for the current indentation. Absent in a page, which has none. */
  readonly #indent: string | undefined
  readonly #output: Output

  constructor(module: Module, output: Output, indent: string | undefined) {
    this.#module = module
    this.#indent = indent
    this.#output = output
  }

  write(nodes: readonly Node[], context: string): void {
    const { body } = this.#module
    const start = body.lines.length
    this.#nodes(nodes, context)
    this.#output.finish()
    body.insert(start, [...this.#output.prologue].sort())
  }

  #nodes(nodes: readonly Node[], context: string): void {
    let lines = ['']
    for (const node of nodes) {
      if (node.type === 'text') {
        // Text on both sides of a comment is one literal.
        const edited = this.#module.linked.edited.get(node) ?? node.lines.map((line) => [line])
        for (const [index, parts] of edited.entries()) {
          if (index) lines.push('')
          for (const part of parts) {
            if (typeof part === 'string') lines[lines.length - 1] += part
            else lines = this.#asset(lines, part)
          }
        }
        continue
      }
      this.#output.text(lines)
      lines = ['']
      if (node.type === 'variable') this.#variable(node, context)
      else if (node.type === 'section') this.#section(node, context)
      else if (node.type === 'partial') this.#partial(node, context)
      else this.#block(node, context)
    }
    this.#output.text(lines)
  }

  /** Writes the text before an asset and its URL, and gives a fresh start for the text after it. */
  #asset(before: readonly string[], asset: Asset): string[] {
    const module = this.#module
    this.#output.text(before)
    // The same in HTML, and it leaves a URL's `=` alone.
    this.#output.value(module.helper('escapeXml'), links.asset(module, asset), TOP)
    return ['']
  }

  #variable(node: VariableNode, context: string): void {
    const module = this.#module
    const { rules } = module.linked
    const { name, line, column } = node
    let code: string
    if (isLambda(rules, name)) {
      const tag = `{ name: ${literal(name)}, line: ${line}, column: ${column} }`
      const expand = module.constant(
        name,
        module.call('lambdaVariable', links.unit(module), tag, module.helper('interpretNodes')),
      )
      code = `${expand}(${context}, ${this.#inclusion()})`
    } else code = this.#name(context, name, 'value')

    if (rules.strict) code = module.call('required', code, literal(name), this.#position(node))
    const format = links.formatter(module)
    if (format) code = `${format}(${module.call('unwrap', code)}, ${literal(name)})`
    this.#output.value(node.escaped ? this.#escaper() : module.helper('toText'), code, node)
  }

  #section(node: SectionNode, context: string): void {
    const module = this.#module
    const { name } = node
    const lambda = isLambda(module.linked.rules, name)
    if (lambda && !node.inverted) return this.#lambdaSection(node, context)

    const read = lambda
      ? `${module.constant(name, module.call('lambdaTest', literal(name)))}(${context})`
      : this.#name(context, name, 'test')
    const value = this.#output.list(read, this.#position(node))
    if (node.inverted) {
      return this.#statement(`if (${module.call('isFalsy', value)}) {`, node, () =>
        this.#nodes(node.children, context),
      )
    }
    module.names.local(pathOf(name).at(-1)!, (item) => {
      const first = module.call('enter', context, value, this.#position(node))
      this.#statement(
        `for (let ${item} = ${first}; ${item}; ${item} = ${module.call('next', item)}) {`,
        node,
        () => {
          this.#nodes(node.children, item)
          this.#output.endPass()
        },
      )
    })
  }

  #lambdaSection(node: SectionNode, context: string): void {
    const module = this.#module
    const { name, line, column, text, delimiters } = lambdaTag(node, module.linked.tree.source)
    const tag = `{ name: ${literal(name)}, line: ${line}, column: ${column}, text: ${literals(text!)}, delimiters: ${literals(delimiters!)} }`
    const expand = module.constant(
      name,
      module.call('lambdaSection', links.unit(module), tag, module.helper('interpretNodes')),
    )
    const [before, after] = this.#output.openCall(expand)
    module.body.open({
      code: `${before}${context}, ${this.#inclusion()}, (context) => {`,
      tag: node,
    })
    // A lambda works on text, whatever becomes of its result.
    new RenderFunction(module, new StringOutput(module, this.#indent), this.#indent).write(
      node.children,
      'context',
    )
    module.body.close('}' + after)
  }

  #partial(node: PartialNode, context: string): void {
    const module = this.#module
    if (!node.dynamic) {
      const path = module.linked.partials.get(node.name)
      if (path)
        this.#include(links.partial(module, path, splitFragment(node.name)[1]), node, context)
      return
    }
    const args = [links.finder(module, 'dynamicPartials'), this.#name(context, node.name, 'value')]
    if (module.linked.rules.strict)
      args.push(`{ ${module.file}, line: ${node.line}, column: ${node.column} }`)
    this.#output.prologue.add('let partial')
    const opening = `if ((partial = ${module.call('dynamicPartial', ...args)})) {`
    this.#statement(opening, node, () => this.#include('partial', node, context))
  }

  #include(partial: string, node: PartialNode, context: string): void {
    const module = this.#module
    const { body } = module
    const nested = module.target.form === 'partial'
    const outer = nested ? 'inclusion' : 'undefined'
    const args = [outer, this.#escaper(), this.#indentOf(node), this.#position(node)].join(', ')
    const start = `${context}, ${module.helper('include')}(${args}`
    if (!node.arguments.length) return this.#output.call(partial, `${start})`, node)

    const [before, after] = this.#output.openCall(partial)
    body.open({ code: `${before}${start}, {`, tag: node })
    for (const { name, children } of argumentsOf(node)) {
      const key = propertyName('$' + name)
      if (!children.length) {
        body.line(`${key}: (context, indent, blank) => blank,`)
        continue
      }
      const inner = new RenderFunction(module, this.#output.nested('indent'), 'indent')
      this.#output.argument(key, canPause(children), () => inner.write(children, 'context'))
    }
    if (nested) body.line('...inclusion.blocks,')
    body.close('})' + after)
  }

  #block(node: BlockNode, context: string): void {
    if (this.#module.target.form === 'page') return this.#nodes(node.children, context)
    const { body } = this.#module
    const key = '$' + node.name
    const indent = this.#indentOf(node)
    this.#output.flush()
    body.open(`if (inclusion.blocks${property(key, true)}) {`)
    this.#output.call(
      `inclusion.blocks${property(key)}`,
      `${context}, ${indent}, ${node.standalone ? "''" : indent}`,
      node,
    )
    this.#output.flush()
    if (node.children.length) {
      body.reopen('} else {')
      this.#nodes(node.children, context)
      this.#output.flush()
    }
    body.close('}')
  }

  #statement(opening: string, tag: Tag, writeBody: () => void): void {
    this.#output.flush()
    this.#module.body.open({ code: opening, tag })
    writeBody()
    this.#output.flush()
    this.#module.body.close('}')
  }

  #name(context: string, name: string, use: Use): string {
    if (pathOf(name).length > 1) this.#output.prologue.add('let holder')
    return nameExpression(this.#module, context, name, use)
  }

  #indentOf({ indent }: PartialNode | BlockNode): string {
    return indent === undefined ? "''" : this.#output.indent(indent)
  }

  #escaper(): string {
    if (links.hasOwnEscaper(this.#module)) return links.escaper(this.#module)
    this.#output.prologue.add('const { escape } = inclusion')
    return 'escape'
  }

  /** The inclusion that a lambda's result renders in. */
  #inclusion(): string {
    const outer =
      this.#module.target.form === 'page'
        ? this.#module.call('topLevel', this.#escaper())
        : 'inclusion'
    return this.#indent
      ? `{ ...${outer}, escape: ${this.#escaper()}, indent: ${this.#indent} }`
      : outer
  }

  #position({ line, column }: Tag): string {
    return `${this.#module.file}, ${line}, ${column}`
  }
}
