// Rollup and Vite's dev server keep a module's syntax tree in Node's heap, at up to 1 kB for each term.
// A tag may become five terms or fifty, depending on the options, so the finished code is measured.

import type { Rollup } from 'vite'
import { codeTooLarge } from '../diagnostics/catalogue.ts'
import { HEAP_FACTOR } from '../graph/limits.ts'
import type { Project } from './project.ts'

const MAX_TERMS = 400_000 * HEAP_FACTOR
/** Rollup makes scopes and variables for each function. */
const TERMS_PER_CLOSURE = 5
/** A bundler holds several copies of each string, so a long one costs as much as many terms. */
const CHARACTERS_PER_TERM = 250

/** The dev server maps every word of a module, even inside a string, unless the module has no map. */
export const MAX_MAPPED_LENGTH: number = 1_000_000 * HEAP_FACTOR

/** `script` is the user's own code around inline templates, which does not count. */
export function assertCodeFitsHeap(
  context: Rollup.PluginContext,
  project: Project,
  file: string,
  code: string,
  script = '',
): void {
  // Rolldown keeps its trees outside the heap.
  if (code.length <= MAX_TERMS || (context.meta.rolldownVersion && !project.isServing)) return
  const terms = countTerms(code) - countTerms(script)
  if (terms > MAX_TERMS) throw codeTooLarge({ file, line: 1, column: 1 }, terms, MAX_TERMS)
}

/** Counts names, numbers, strings and closures. Generated strings have single quotes and no line break. */
function countTerms(code: string): number {
  const term = /[\w$]+|=>|'/g
  let count = 0
  for (let match; (match = term.exec(code)); count++) {
    if (match[0] === '=>') count += TERMS_PER_CLOSURE - 1
    if (match[0] !== "'") continue
    // A regular expression for the whole string would overflow its stack on megabytes of escapes.
    let at = term.lastIndex
    while (at < code.length && code[at] !== "'" && code[at] !== '\n')
      at += code[at] === '\\' ? 2 : 1
    term.lastIndex = at + 1
  }
  return count + Math.floor(code.length / CHARACTERS_PER_TERM)
}
