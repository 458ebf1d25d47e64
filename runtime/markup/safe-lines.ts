import { directiveName } from '../syntax/directives.ts'
import { locate } from '../syntax/locate.ts'
import type { Tag, Tree } from '../syntax/tree.ts'

const known = /* @__PURE__ */ new WeakMap<readonly Tag[], Set<number>>()

/** The lines that `{{! @safe }}` vouches for: the one on which it starts, and the one after its end. */
export function safeLinesOf({ source, comments }: Tree): Set<number> {
  if (!known.has(comments)) {
    const lineOf = (offset: number): number => locate(source, { start: offset, end: offset }).line
    const lines = comments
      .filter((comment) => directiveName(comment) === 'safe')
      .flatMap(({ start, end }) => [lineOf(start), lineOf(end) + 1])
    known.set(comments, new Set(lines))
  }
  return known.get(comments)!
}
