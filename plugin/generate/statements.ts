// The shape of code that favours speed: a template is a function of statements, and a section is a loop.
// It takes one stack frame however deep its tags nest, and as a generator it can pause.

import {
  pathOf,
  walk,
  type BlockNode,
  type Node,
  type PartialNode,
  type SectionNode,
} from '../../runtime/syntax/tree.ts'
import { braced, TOP, type Code } from './code.ts'
import { filtered, section } from './expressions.ts'
import { blockOf, byteForm, stringForm, type Form, type Step } from './forms.ts'
import { assetUrl } from './links.ts'
import { literal } from './literal.ts'
import { piecesOf, type Piece, type Tags, type WriteRender } from './tags.ts'

/** Each shared inclusion is a variable, and thousands of variables would fill the stack in a recursion. */
const MAX_SHARED = 16
const LOOP_HELPERS = { speed: ['fastEnter', 'fastNext'], size: ['enter', 'next'] } as const

export const writeStatements: WriteRender = (tags, nodes, word) => {
  const { module } = tags
  function declare(form: Form, keyword: string, name: string, parameters: string): string {
    const statements = form.finish(new Statements(tags, form).of(nodes, 'context'))
    const opening = { text: `${keyword} ${name}(${parameters}) `, tag: TOP }
    module.declarations.push([opening, braced([...[...form.prologue].sort(), ...statements])], '')
    return name
  }

  const render = declare(
    stringForm(module),
    'function',
    module.names.global(word),
    'context, inclusion',
  )
  if (!module.target.streaming) return render
  const canPause = nodes.some(({ type }) => type !== 'text' && type !== 'variable')
  const name = module.names.global(`write ${word}`)
  const write = declare(
    byteForm(module),
    canPause ? 'function*' : 'function',
    name,
    'sink, context, inclusion',
  )
  return module.pure('writable', render, write)
}

class Statements {
  readonly #tags: Tags
  readonly #form: Form
  #shared = 0

  constructor(tags: Tags, form: Form) {
    this.#tags = tags
    this.#form = form
  }

  of(nodes: readonly Node[], context: string): Step[] {
    return piecesOf(nodes).flatMap((piece) => this.#piece(piece, context))
  }

  #piece(piece: Piece, context: string): Step | Step[] {
    const form = this.#form
    if (piece.type === 'text') return form.text(piece.lines)
    if (piece.type === 'asset') return form.string(assetUrl(this.#tags.module, piece.asset), TOP)
    if (piece.type === 'block') return this.#block(piece, context)

    if (piece.type === 'filter') {
      walk(piece.children, (node) => this.#declareHolder(node))
      return form.expression(filtered(this.#tags, piece, context))
    }

    this.#declareHolder(piece)
    if (piece.type === 'section') return this.#section(piece, context)
    if (piece.type === 'partial') return this.#partial(piece, context)
    if (form.simpleValue && this.#tags.isSimple(piece))
      return form.simpleValue(context, piece.name, piece)
    return form.value(this.#tags.value(piece, context), piece.escaped, piece)
  }

  /** Code that favours speed assigns to `holder` while it reads a dotted name. */
  #declareHolder(node: Node): void {
    const isDotted = node.type !== 'text' && pathOf(node.name).length > 1
    if (isDotted && this.#tags.module.target.favours === 'speed')
      this.#form.prologue.add('let holder')
  }

  #section(node: SectionNode, context: string): Step {
    const { module } = this.#tags
    const lambda = this.#tags.lambdaSection(node, context)
    if (lambda) return this.#form.string(lambda, node)
    if (this.#tags.isTransform(node)) {
      // A transform needs its body's whole output. Most bodies are only a key, which needs no function.
      const isText = node.children.every(({ type }) => type === 'text')
      return this.#form.expression(
        section(this.#tags, node, context, isText ? undefined : this.#tags.bodyOf(node)),
      )
    }

    const value = this.#form.list(this.#tags.test(node, context), node)
    if (node.inverted) {
      const test = { text: `if (${module.call('isFalsy', value)}) `, tag: node }
      return { statement: [test, blockOf(this.of(node.children, context))] }
    }
    return module.names.local(pathOf(node.name).at(-1)!, (item) => {
      const [enter, next] = LOOP_HELPERS[module.target.favours]
      const first = module.call(enter, context, value, 'inclusion', node.line, node.column)
      const loop = `for (let ${item} = ${first}; ${item}; ${item} = ${module.call(next, item, context)}) `
      const pass = [...this.of(node.children, item), ...this.#form.afterPass]
      return { statement: [{ text: loop, tag: node }, blockOf(pass)] }
    })
  }

  #partial(node: PartialNode, context: string): Step[] {
    const found = this.#tags.partial(node, context)
    if (!found) return []
    const partial = node.dynamic ? 'partial' : found
    const passed = [this.#indentOf(node), ...this.#tags.passedBy(node)]
    const { module } = this.#tags
    let inclusion = module.call('inside', 'inclusion', `${partial}.file`, ...passed)
    // Each pass of a loop includes the partial in the same way, so they share one inclusion.
    if (
      module.target.favours === 'speed' &&
      !node.dynamic &&
      context !== 'context' &&
      this.#shared++ < MAX_SHARED
    ) {
      const shared = module.names.global(`in ${node.name}`)
      this.#form.prologue.add(`let ${shared}`)
      inclusion = `${shared} ??= ${inclusion}`
    }
    const call = this.#form.call(`${partial}.render`, context, inclusion, node)
    if (!node.dynamic) return [call]
    this.#form.prologue.add('let partial')
    return [{ statement: { text: `partial = ${found}`, tag: node } }, call]
  }

  #block(node: BlockNode, context: string): Step {
    const indent = this.#indentOf(node)
    const sharesLine = indent && !node.standalone ? 'true' : undefined
    const key = literal('$' + node.name)
    const found = this.#tags.module.call('findArgument', 'inclusion', key, indent, sharesLine)
    this.#form.prologue.add('let argument')

    const call = this.#form.call('argument.render', context, 'argument.inclusion', node)
    const given: Code = [{ text: `if ((argument = ${found})) `, tag: node }, blockOf([call])]
    if (!node.children.length) return { statement: given }
    return { statement: [given, ' else ', blockOf(this.of(node.children, context))] }
  }

  #indentOf({ indent }: PartialNode | BlockNode): string | undefined {
    return indent === undefined ? undefined : this.#form.indent(indent)
  }
}
