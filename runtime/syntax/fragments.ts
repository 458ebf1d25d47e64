// A fragment is the body of a section or block, used as a template of its own.

import { fragmentNotFound, type Location } from '../errors.ts'
import { locate } from './locate.ts'
import { isStandalone, parse } from './parse.ts'
import { scan, type Token } from './scan.ts'
import type { Source, Tree } from './tree.ts'

/** `table#row` is the fragment `row` of `table`. The file is empty in `#row`, which means this one. */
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
  /** Text around a parent's argument is dropped, so only the inner sides of its tags count. */
  isArgument: boolean
}

/** Each section and block in a template that parses, in source order. */
function pairsIn(source: Source): Pair[] {
  const pairs: Pair[] = []
  const open: Pair[] = []
  for (const token of scan(source, ['{{', '}}'])) {
    if (token.sigil === '/') open.pop()!.closer = token
    else if (/[#^<$]/.test(token.sigil)) {
      const pair = { opener: token, isArgument: open.at(-1)?.opener.sigil === '<' }
      open.push(pair)
      if (/[#$]/.test(token.sigil)) pairs.push(pair)
    }
  }
  return pairs
}

function fragmentNames(source: Source): string[] {
  return [...new Set(pairsIn(source).map(({ opener }) => opener.tag.name))]
}

/** Parses a fragment, without its opening tag's indentation. `at` is where it is asked for. */
export function parseFragment(source: Source, name: string, at?: () => Location): Tree {
  const { comments } = parse(source)
  const pair = pairsIn(source).find(({ opener }) => opener.tag.name === name)
  if (!pair) {
    throw fragmentNotFound(
      at?.() ?? locate(source, { start: 0, end: 0 }),
      name,
      source.file,
      fragmentNames(source),
    )
  }
  const { opener, isArgument } = pair
  const closer = pair.closer!
  const start = ((isArgument || isStandalone(opener)) && opener.clearTo) || opener.tag.end
  const end =
    (isArgument || isStandalone(closer) ? closer.clearFrom : undefined) ?? closer.tag.start
  const margin = source.text.slice(opener.clearFrom ?? opener.tag.start, opener.tag.start)
  return {
    ...parse(source, { delimiters: opener.delimiters, part: { start, end, margin } }),
    comments,
  }
}

/** For `interpretPartial`, in place of the parser of whole files. */
export function fragmentParser(name: string): (source: Source) => Tree {
  return (source) => parseFragment(source, name)
}
