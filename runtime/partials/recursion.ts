import { partialsTooDeep } from '../errors.ts'
import type { Inclusion, Trail } from './inclusion.ts'

const MAX_DEPTH = 500

/**
 * Adds a partial tag to the trail, and stops an endless recursion.
 *
 * The interpreter calls this for every partial tag. Compiled code calls it only for the tags that can
 * lead to a recursion. Both report the same error, because only a tag that is already on the trail throws.
 */
export function trace(inclusion: Inclusion, line: number, column: number): Trail {
  const trail = { file: inclusion.file, line, column, outer: inclusion.trail }
  if (inclusion.depth! >= MAX_DEPTH) assertNew(trail)
  return trail
}

function assertNew(innermost: Trail): void {
  const tags: string[] = []
  for (let at: Trail | undefined = innermost; at; at = at.outer) {
    tags.unshift(`${at.file}:${at.line}:${at.column}`)
  }
  if (!tags.includes(tags.pop()!)) return
  const { outer: _, ...at } = innermost
  throw partialsTooDeep(at, [...new Set(tags)].join(' > '))
}
