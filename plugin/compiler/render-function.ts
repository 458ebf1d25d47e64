import { lambdaTag } from '../../runtime/interpreter/lambdas.ts'
import { isLambda } from '../../runtime/syntax/rules.ts'
import {
  pathOf,
  type BlockNode,
  type Node,
  type PartialNode,
  type SectionNode,
  type Tag,
  type VariableNode,
} from '../../runtime/syntax/tree.ts'
import * as links from './links.ts'
import { literal, literals, property, propertyName } from './literal.ts'
import type { Module } from './module.ts'
import { nameExpression, type Use } from './names.ts'
import { Output } from './output.ts'
import { indentedText } from './texts.ts'
import type { Piece } from './writer.ts'

/** Writes the body of one generated function: a template's, a block argument's or a lambda section's. */
export class RenderFunction {
  readonly #module: Module
  /** The expression for the current indentation. Absent in a page, which has none. */
  readonly #indent: string | undefined
  readonly #output: Output
  /** The declarations that the code so far relies on. */
  readonly #prologue = new Set<string>()
  #sections = 0

  constructor(module: Module, indent: string | undefined) {
    this.#module = module
    this.#indent = indent
    this.#output = new Output(module.body)
  }

  write(nodes: readonly Node[], context: string): void {
    const { body } = this.#module
    const start = body.lines.length
    this.#nodes(nodes, context)
    this.#output.finish()
    body.insert(start, [...this.#prologue].sort())
  }

  #nodes(nodes: readonly Node[], context: string): void {
    let lines = ['']
    for (const node of nodes) {
      if (node.type === 'text') {
        // Text on both sides of a comment is one literal.
        lines[lines.length - 1] += node.lines[0]!
        for (const line of node.lines.slice(1)) lines.push(line)
        continue
      }
      this.#text(lines)
      lines = ['']
      if (node.type === 'variable') this.#variable(node, context)
      else if (node.type === 'section') this.#section(node, context)
      else if (node.type === 'partial') this.#partial(node, context)
      else this.#block(node, context)
    }
    this.#text(lines)
  }

  #text(lines: string[]): void {
    for (const code of this.#textOperands(lines)) if (code !== "''") this.#output.append(code)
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
    } else code = this.#name(context, name, this.#sections ? 'nested' : 'value')

    if (rules.strict) code = module.call('required', code, literal(name), this.#position(node))
    const format = links.formatter(module)
    if (format) code = `${format}(${module.call('unwrap', code)}, ${literal(name)})`
    code = node.escaped ? `${this.#escaper()}(${code})` : module.call('toText', code)
    this.#output.append({ code, tag: node })
  }

  #section(node: SectionNode, context: string): void {
    const module = this.#module
    const { name } = node
    const lambda = isLambda(module.linked.rules, name)
    if (lambda && !node.inverted) return this.#lambdaSection(node, context)

    const value = lambda
      ? `${module.constant(name, module.call('lambdaTest', literal(name)))}(${context})`
      : this.#name(context, name, 'test')
    if (node.inverted) {
      return this.#statement(
        { code: `if (${module.call('isFalsy', value)}) {`, tag: node },
        node.children,
        context,
      )
    }
    module.names.local(pathOf(name).at(-1)!, (item) => {
      const first = module.call('enter', context, value, this.#position(node))
      const code = `for (let ${item} = ${first}; ${item}; ${item} = ${module.call('next', item)}) {`
      this.#sections++
      this.#statement({ code, tag: node }, node.children, item)
      this.#sections--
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
    this.#output.flush()
    module.body.open({
      code: `out += ${expand}(${context}, ${this.#inclusion()}, (context) => {`,
      tag: node,
    })
    new RenderFunction(module, this.#indent).write(node.children, 'context')
    module.body.close('})')
  }

  #partial(node: PartialNode, context: string): void {
    const module = this.#module
    if (!node.dynamic) {
      const path = module.linked.partials.get(node.name)
      if (path) this.#include(links.partial(module, path), node, context)
      return
    }
    const args = [links.finder(module, 'dynamicPartials'), this.#name(context, node.name, 'value')]
    if (module.linked.rules.strict)
      args.push(`{ ${module.file}, line: ${node.line}, column: ${node.column} }`)
    this.#prologue.add('let partial')
    this.#output.flush()
    module.body.open({
      code: `if ((partial = ${module.call('dynamicPartial', ...args)})) {`,
      tag: node,
    })
    this.#include('partial', node, context)
    this.#output.flush()
    module.body.close('}')
  }

  #include(partial: string, node: PartialNode, context: string): void {
    const module = this.#module
    const { body } = module
    const nested = module.target.form === 'partial'
    const outer = nested ? 'inclusion' : 'undefined'
    const args = [outer, this.#escaper(), this.#indentOf(node), this.#position(node)].join(', ')
    const call = `${partial}(${context}, ${module.helper('include')}(${args}`
    if (!node.arguments.length) return this.#output.append({ code: `${call}))`, tag: node })

    this.#output.flush()
    body.open({ code: `out += ${call}, {`, tag: node })
    // Of two arguments with one name, the later one counts.
    for (const { name, children } of new Map(
      node.arguments.map((block) => [block.name, block]),
    ).values()) {
      const key = propertyName('$' + name)
      if (!children.length) {
        body.line(`${key}: (context, indent, blank) => blank,`)
        continue
      }
      body.open(`${key}(context, indent) {`)
      new RenderFunction(module, 'indent').write(children, 'context')
      body.close('},')
    }
    if (nested) body.line('...inclusion.blocks,')
    body.close('}))')
  }

  #block(node: BlockNode, context: string): void {
    if (this.#module.target.form === 'page') return this.#nodes(node.children, context)
    const { body } = this.#module
    const key = '$' + node.name
    const indent = this.#indentOf(node)
    this.#output.flush()
    body.open(`if (inclusion.blocks${property(key, true)}) {`)
    const code = `out += inclusion.blocks${property(key)}(${context}, ${indent}, ${node.standalone ? "''" : indent})`
    body.line({ code, tag: node })
    if (node.children.length) {
      body.reopen('} else {')
      this.#nodes(node.children, context)
      this.#output.flush()
    }
    body.close('}')
  }

  #statement(opening: Piece, nodes: readonly Node[], context: string): void {
    this.#output.flush()
    this.#module.body.open(opening)
    this.#nodes(nodes, context)
    this.#output.flush()
    this.#module.body.close('}')
  }

  #name(context: string, name: string, use: Use): string {
    if (pathOf(name).length > 1) this.#prologue.add('let holder')
    return nameExpression(this.#module, context, name, use)
  }

  #textOperands(lines: readonly string[]): string[] {
    if (this.#indent === undefined || lines.length === 1) return [literal(lines.join(''))]
    const textAt = this.#module.constant(
      'text at',
      `/* @__PURE__ */ ${this.#module.call('indentable')}`,
    )
    this.#prologue.add(`const text = ${textAt}(${this.#indent})`)
    return indentedText(lines)
  }

  #indentOf({ indent }: PartialNode | BlockNode): string {
    if (indent === undefined) return "''"
    return indent ? this.#textOperands(['', indent])[0]! : (this.#indent ?? "''")
  }

  #escaper(): string {
    if (links.hasOwnEscaper(this.#module)) return links.escaper(this.#module)
    this.#prologue.add('const { escape } = inclusion')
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
