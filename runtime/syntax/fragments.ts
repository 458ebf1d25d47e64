// A fragment is the body of a section or block, used as a template of its own.

import { fragmentNotFound, type Location } from '../errors.ts'
import { locate } from './locate.ts'
import { isStandalone, parse } from './parse.ts'
import { scan, type Token } from './scan.ts'
import type { Source, Tree } from './tree.ts'

/** `table#row` is the fragment `row` of `table`. In `#row` the file is empty, which means the same file. */
export function splitFragment(name: string): [file: string, fragment: string | undefined] {
  const [, file, fragment] = /^(.*)#([^#/]+)$/s.exec(name) ?? []
  return fragment ? [file!.trim(), fragment.trim()] : [name, undefined]
}

export function withFragment(file: string, fragment: string | undefined): string {
  return fragment === undefined ? file : `${file}#${fragment}`
}

interface Pair {
  opener: Token
  closer?: Token
  /**
   * Whether the block is an argument in a parent tag. Text around an argument is dropped, so each of
   * its tags stands alone if the side that faces the body is blank.
   */
  isArgument: boolean
}

/** The fragments of a template that is known to parse. The text is scanned once, at the first use of one. */
export class Fragments {
  readonly #whole: Tree
  #found: Map<string, Pair> | undefined

  constructor(whole: Tree) {
    this.#whole = whole
  }

  /** The first section or block of each name. */
  get #pairs(): Map<string, Pair> {
    if (this.#found) return this.#found
    const pairs = (this.#found = new Map<string, Pair>())
    const open: Pair[] = []
    for (const token of scan(this.#whole.source, ['{{', '}}'])) {
      const { sigil, tag } = token
      if (sigil === '/') open.pop()!.closer = token
      else if (/[#^<$]/.test(sigil)) {
        const pair = { opener: token, isArgument: open.at(-1)?.opener.sigil === '<' }
        open.push(pair)
        if (/[#$]/.test(sigil) && !pairs.has(tag.name)) pairs.set(tag.name, pair)
      }
    }
    return pairs
  }

  /** Throws unless there is such a fragment. `at` is where it is asked for. */
  assertHas(name: string, at?: () => Location): void {
    if (this.#pairs.has(name)) return
    const { source } = this.#whole
    const place = at?.() ?? locate(source, { start: 0, end: 0 })
    throw fragmentNotFound(place, name, source.file, [...this.#pairs.keys()])
  }

  /** Parses a fragment, without its opening tag's indentation. */
  parse(name: string, at?: () => Location): Tree {
    this.assertHas(name, at)
    const { source, comments } = this.#whole
    const { opener, closer, isArgument } = this.#pairs.get(name) as Required<Pair>
    const start = ((isArgument || isStandalone(opener)) && opener.clearTo) || opener.tag.end
    const end =
      (isArgument || isStandalone(closer) ? closer.clearFrom : undefined) ?? closer.tag.start
    const margin = source.text.slice(opener.clearFrom ?? opener.tag.start, opener.tag.start)
    const part = { start, end, margin, opener: opener.tag }
    return { ...parse(source, { delimiters: opener.delimiters, part }), comments }
  }
}

/** Parses a whole file, or with `name` one fragment of it. */
export function fragmentParser(name?: string, at?: () => Location): (source: Source) => Tree {
  return (source) =>
    name === undefined ? parse(source) : new Fragments(parse(source)).parse(name, at)
}
