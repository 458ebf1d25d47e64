import type { Piece, Writer } from './writer.ts'

const LINE_WIDTH = 100
/** Longer chains of `+` are hard to read, and overflow the stack of a bundler's parser. */
const MAX_OPERANDS = 32

/** Writes the statements that build one function's result, as few as are still readable. */
export class Output {
  readonly #code: Writer
  #operands: Piece[] = []
  #declared = false

  constructor(code: Writer) {
    this.#code = code
  }

  /** Adds an expression whose value is a string. */
  append(operand: Piece): void {
    if (this.#operands.length === MAX_OPERANDS) this.flush()
    this.#operands.push(operand)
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
