// What the language server asks of TypeScript, in the same shape for every version.

import type { Span } from '../../../runtime/syntax/tree.ts'
import type { TypeScriptFinding } from '../../types/check/job.ts'

export interface FileSpan extends Span {
  file: string
}

export interface Occurrence extends FileSpan {
  /** Set for a shorthand such as `{ name }`, where the word is also the name of a variable. */
  isShorthand: boolean
}

export interface Description {
  /** Such as `name: string` or `type Size = 1 | 2`. */
  signature: string
  documentation: string
}

export interface Suggestion {
  name: string
  kind: 'property' | 'function' | 'type' | 'module' | 'other'
}

/** The questions about one program. A file that is not in the program has no answers. */
export interface Program {
  files(): Promise<readonly string[]>
  /** The faults of the tsconfig, and those of the files. */
  diagnostics(files: readonly string[]): Promise<TypeScriptFinding[]>
  /** Describes the name at the offset, or else the `suggestion` that was made for that offset. */
  describe(file: string, offset: number, suggestion?: string): Promise<Description | undefined>
  suggestions(file: string, offset: number): Promise<Suggestion[]>
  declarations(file: string, offset: number): Promise<FileSpan[]>
  /** Includes the declarations. */
  occurrences(file: string, offset: number): Promise<Occurrence[]>
}

export interface FileChanges {
  changed: string[]
  created: string[]
  deleted: string[]
}

/** A TypeScript that stays loaded, and redoes only what an edit has touched. */
export interface Service {
  notify(changes: FileChanges): void
  program(tsconfig: string): Promise<Program>
}

/** The span of a name, without its quotes. */
export function unquoted(file: string, text: string, start: number, end: number): FileSpan {
  const quotes = /["'`]/.test(text[start] ?? '') ? 1 : 0
  return { file, start: start + quotes, end: end - quotes }
}

/** An interface or a class is printed as its own name. */
export function signatureOf(name: string, type: string, isType: boolean): string {
  if (!isType) return `${name}: ${type}`
  return type.startsWith(name) ? `type ${type}` : `type ${name} = ${type}`
}
