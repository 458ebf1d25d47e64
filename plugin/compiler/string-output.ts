import { literal } from './literal.ts'
import type { Module } from './module.ts'
import type { Around, Output } from './output.ts'
import { indentedText } from './texts.ts'
import type { Piece, Position, Writer } from './writer.ts'

const LINE_WIDTH = 100
/** Longer chains of `+` are hard to read, and overflow the stack of a bundler's parser. */
const MAX_OPERANDS = 32

/** Writes the statements that build one function's result, as few as are still readable. */
export class StringOutput implements Output {
  readonly prologue: Set<string> = new Set()
  readonly #module: Module
  readonly #code: Writer
  /** The expression for the current indentation. Absent in a page, which has none. */
  readonly #indent: string | undefined
  #operands: Piece[] = []
  #declared = false

  constructor(module: Module, indent: string | undefined) {
    this.#module = module
    this.#code = module.body
    this.#indent = indent
  }

  text(lines: readonly string[]): void {
    for (const code of this.#textOperands(lines)) if (code !== "''") this.#append(code)
  }

  value(escaper: string, code: string, tag: Position): void {
    this.call(escaper, code, tag)
  }

  call(callee: string, args: string, tag: Position): void {
    this.#append({ code: `${callee}(${args})`, tag })
  }

  openCall(callee: string): Around {
    this.flush()
    return [`out += ${callee}(`, ')']
  }

  argument(key: string, _pauses: boolean, writeBody: () => void): void {
    this.#module.body.open(`${key}(context, indent) {`)
    writeBody()
    this.#module.body.close('},')
  }

  list(code: string): string {
    return code
  }

  endPass(): void {}

  indent(more: string): string {
    return more ? this.#textOperands(['', more])[0]! : (this.#indent ?? "''")
  }

  nested(indent: string): Output {
    return new StringOutput(this.#module, indent)
  }

  #textOperands(lines: readonly string[]): string[] {
    if (this.#indent === undefined || lines.length === 1) return [literal(lines.join(''))]
    const textAt = this.#module.constant(
      'text at',
      `/* @__PURE__ */ ${this.#module.call('indentable')}`,
    )
    this.prologue.add(`const text = ${textAt}(${this.#indent})`)
    return indentedText(lines)
  }

  /** Adds an expression whose value is a string. */
  #append(operand: Piece): void {
    if (this.#operands.length === MAX_OPERANDS) this.flush()
    this.#operands.push(operand)
  }

  flush(): void {
    if (!this.#declared) this.#statement('let out = ')
    else if (this.#operands.length) this.#statement('out += ')
    this.#declared = true
  }

  finish(): void {
    if (!this.#declared) return this.#statement('return ')
    this.flush()
    this.#code.line('return out')
  }

  #statement(start: string): void {
    const [first = "''", ...others] = this.#operands
    let pieces = [start, first]
    let width = widthOf(first)
    for (const operand of others) {
      width += widthOf(operand)
      if (width > LINE_WIDTH) {
        this.#code.line(...pieces, ' +')
        pieces = ['  ', operand]
        width = widthOf(operand)
      } else pieces.push(' + ', operand)
    }
    this.#code.line(...pieces)
    this.#operands = []
  }
}

function widthOf(operand: Piece): number {
  return (typeof operand === 'string' ? operand : operand.code).length + ' + '.length
}
