import { literal, literals } from './literal.ts'
import type { Module } from './module.ts'

/**
 * Static text. A page's is written where it is used. So is a partial's, unless a line starts in it:
 * then it depends on the caller's indentation, and comes from a table that is built for each.
 */
export class Texts {
  readonly #module: Module
  readonly #table = new Map<string, number>()

  constructor(module: Module) {
    this.#module = module
  }

  /** An expression for the text. It may read `text`, the table at the current indentation. */
  expression(lines: readonly string[], indented: boolean): string {
    if (!indented) return literal(lines.join(''))
    const entry = literals(lines)
    if (!this.#table.has(entry)) this.#table.set(entry, this.#table.size)
    return `text[${this.#table.get(entry)}]`
  }

  declare(): void {
    if (!this.#table.size) return
    const { constants } = this.#module
    constants.open(`const textAt = /* @__PURE__ */ ${this.#module.helper('indentable')}([`)
    for (const [entry, index] of this.#table) constants.line(`/* ${index} */ ${entry},`)
    constants.close('])')
  }
}
