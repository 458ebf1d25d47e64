import { makeLegalIdentifier } from '@rollup/pluginutils'
import * as runtime from '../../runtime/generated.ts'

/** The names that the compiler writes itself, and those that bundlers give a meaning. */
const RESERVED = new Set([
  ...Object.keys(runtime),
  ...'context inclusion escape out holder partial argument name variant text sink bytes rest'.split(
    ' ',
  ),
  ...'require module exports process global async of'.split(' '),
])

/** Names the variables of one module after the words in its template. */
export class Identifiers {
  readonly #used = new Set<string>()
  readonly #inScope = new Set<string>()
  readonly #counts = new Map<string, number>()

  /** A name for the top level, which no variable anywhere in the module shadows. */
  global(word: string): string {
    const base = toIdentifier(word)
    let count = this.#counts.get(base) ?? 1
    while (this.#used.has(numbered(base, count))) count++
    this.#counts.set(base, count)
    return this.#take(numbered(base, count))
  }

  /** Lends `use` a name that shadows nothing. */
  local<Made>(word: string, use: (name: string) => Made): Made {
    const base = toIdentifier(word)
    let count = 1
    while (this.#inScope.has(numbered(base, count))) count++
    const name = this.#take(numbered(base, count))
    const made = use(name)
    this.#inScope.delete(name)
    return made
  }

  #take(name: string): string {
    this.#used.add(name)
    this.#inScope.add(name)
    return name
  }
}

function numbered(base: string, count: number): string {
  return count === 1 ? base : base + count
}

function toIdentifier(word: string): string {
  const parts = word.match(/[A-Z]?[a-z\d]+|[A-Z]+(?![a-z])/g) ?? ['item']
  const camel = parts
    .slice(0, 6)
    .map((part, index) =>
      index ? part[0]!.toUpperCase() + part.slice(1).toLowerCase() : part.toLowerCase(),
    )
    .join('')
  return RESERVED.has(camel) ? `_${camel}` : makeLegalIdentifier(camel)
}
