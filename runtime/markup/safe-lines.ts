import { directiveName } from '../syntax/directives.ts'
import { locate } from '../syntax/locate.ts'
import type { Tree } from '../syntax/tree.ts'

/** The lines that `{{! @safe }}` vouches for: the one on which it starts, and the one after its end. */
export function safeLinesOf({ source, comments }: Tree): Set<number> {
  const lineOf = (offset: number): number => locate(source, { start: offset, end: offset }).line
  return new Set(
    comments
      .filter((comment) => directiveName(comment) === 'safe')
      .flatMap(({ start, end }) => [lineOf(start), lineOf(end) + 1]),
  )
}
