import type { Piece, Writer } from './writer.ts'

/** Long chains of `+` are hard to read, and overflow the stack of a bundler's parser. */
const LINE_WIDTH = 100

/** Writes the statements that build one function's result, as few as are still readable. */
export class Output {
  readonly #code: Writer
  #operands: Piece[] = []
  #width = 0
  #declared = false

  constructor(code: Writer) {
    this.#code = code
  }

  /** Adds an expression whose value is a string. */
  append(operand: Piece): void {
    const { length } = typeof operand === 'string' ? operand : operand.code
    if (this.#width && this.#width + length > LINE_WIDTH) this.flush()
    if (this.#operands.length) this.#operands.push(' + ')
    this.#operands.push(operand)
    this.#width += length + 3
  }

  /** Writes what is pending, so that a statement can follow or a block can end. */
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
    this.#code.line(start, ...(this.#operands.length ? this.#operands : ["''"]))
    this.#operands = []
    this.#width = 0
  }
}
