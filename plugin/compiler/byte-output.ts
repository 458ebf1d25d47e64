import type { Node } from '../../runtime/syntax/tree.ts'
import { literal, literals } from './literal.ts'
import type { Module } from './module.ts'
import type { Around, Output } from './output.ts'
import type { Position } from './writer.ts'

/** Whether a function that writes these nodes may have to pause, and so is a generator. */
export function canPause(nodes: readonly Node[]): boolean {
  return nodes.some(({ type }) => type !== 'text' && type !== 'variable')
}

/** The static texts of one template, which are encoded when it first renders. */
export class EncodedTexts {
  readonly name: string
  readonly #module: Module
  readonly #indices = new Map<string, number>()

  constructor(module: Module) {
    this.#module = module
    this.name = module.names.global('bytes at')
  }

  indexOf(lines: readonly string[]): number {
    const entry = literals(lines)
    if (!this.#indices.has(entry)) this.#indices.set(entry, this.#indices.size)
    return this.#indices.get(entry)!
  }

  declare(): void {
    if (!this.#indices.size) return
    const { constants } = this.#module
    constants.open(`const ${this.name} = /* @__PURE__ */ ${this.#module.helper('encodable')}([`)
    for (const [entry, index] of this.#indices) constants.line(`/* ${index} */ ${entry},`)
    constants.close('])')
  }
}

/** Writes the statements that send one function's result to `sink`. */
export class ByteOutput implements Output {
  readonly prologue: Set<string> = new Set()
  readonly #module: Module
  readonly #texts: EncodedTexts
  readonly #indent: string | undefined

  constructor(module: Module, texts: EncodedTexts, indent: string | undefined) {
    this.#module = module
    this.#texts = texts
    this.#indent = indent
  }

  text(lines: readonly string[]): void {
    const cut = this.#indent === undefined ? [lines.join('')] : lines
    if (cut.length === 1 && !cut[0]) return
    this.prologue.add(`const bytes = ${this.#texts.name}(${this.#indent ?? "''"})`)
    this.#module.body.line(`sink.put(bytes[${this.#texts.indexOf(cut)}])`)
  }

  value(escaper: string, code: string, tag: Position): void {
    this.#module.body.line({ code: this.#module.call('print', 'sink', escaper, code), tag })
  }

  call(callee: string, args: string, tag: Position): void {
    const [before, after] = this.openCall(callee)
    this.#module.body.line({ code: before + args + after, tag })
  }

  openCall(callee: string): Around {
    this.prologue.add('let rest')
    return [`if ((rest = ${this.#module.helper('writeWith')}(sink, ${callee}, `, '))) yield* rest']
  }

  /** At the top level, since a generator function that is made anew for each render is slow to call. */
  argument(key: string, pauses: boolean, writeBody: () => void): void {
    const module = this.#module
    const name = module.names.global(`write ${key}`)
    const own = 'sink, context, indent'
    const all = module.target.form === 'page' ? own : `${own}, inclusion`
    module.hoist(`function${pauses ? '*' : ''} ${name}(${all}) {`, writeBody)
    const write = all === own ? name : `(${own}) => ${name}(${all})`
    module.body.line(`${key}: ${module.call('writableArgument', write)},`)
  }

  list(code: string, position: string): string {
    return this.#module.call('lazily', 'sink', code, position)
  }

  endPass(): void {
    this.#module.body.line('if (sink.full) yield')
  }

  indent(more: string): string {
    if (this.#indent === undefined) return literal(more)
    return more ? `${this.#indent} + ${literal(more)}` : this.#indent
  }

  flush(): void {}

  finish(): void {}

  nested(indent: string): Output {
    return new ByteOutput(this.#module, this.#texts, indent)
  }
}
