import type { Position } from './writer.ts'

/** The code before and after something. */
export type Around = readonly [before: string, after: string]

/** Where one generated function puts what it renders: in a string, or in a sink of bytes. */
export interface Output {
  /** The declarations that the code so far relies on. */
  readonly prologue: Set<string>
  /** Static text, cut where lines start. */
  text(lines: readonly string[]): void
  /** A value, through the function named `escaper`. */
  value(escaper: string, code: string, tag: Position): void
  /** What the function `callee` renders. */
  call(callee: string, args: string, tag: Position): void
  /** The same, as the code around arguments that take several lines. */
  openCall(callee: string): Around
  /** Writes a block argument as a property named `key`. */
  argument(key: string, pauses: boolean, writeBody: () => void): void
  /** Prepares the value of a section. */
  list(code: string, position: string): string
  /** Ends one pass of a section. */
  endPass(): void
  /** An expression for the current indentation, followed by `more`. */
  indent(more: string): string
  /** Writes what is pending, so that a statement can follow or a block can end. */
  flush(): void
  finish(): void
  /** An output of the same kind, for a function inside this one. */
  nested(indent: string): Output
}
