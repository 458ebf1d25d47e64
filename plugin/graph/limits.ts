// Node ends the process when its heap is full, and names no file. So a template that would not fit is
// refused first. test/e2e/large-files.test.js builds large templates of each kind in a 512 MB heap.

import { getHeapStatistics } from 'node:v8'
import { locate } from '../../runtime/syntax/locate.ts'
import { scan } from '../../runtime/syntax/scan.ts'
import type { Source } from '../../runtime/syntax/tree.ts'
import { tooManyLines, tooManyTags } from '../diagnostics/catalogue.ts'

/** Each limit is stated for a 512 MB heap, and is multiplied by this. */
export const HEAP_FACTOR: number = Math.max(
  1,
  Math.floor(getHeapStatistics().heap_size_limit / 2 ** 29),
)

const MAX_TAGS = 100_000 * HEAP_FACTOR
/** TypeScript 5 and 6 check a template in the same heap. */
const MAX_TYPED_TAGS = 30_000 * HEAP_FACTOR
const MAX_LINES = 1_500_000 * HEAP_FACTOR

/** Counts without building a tree, so a refusal takes no memory. */
export function assertFitsHeap(source: Source): void {
  assertFewTags(source, MAX_TAGS)
  assertFewLines(source)
}

/** For a template with `@model`. */
export function assertCheckFitsHeap(source: Source): void {
  assertFewTags(source, MAX_TYPED_TAGS)
}

function assertFewTags(source: Source, limit: number): void {
  if (source.text.length <= limit) return
  let count = 0
  for (const { sigil, tag } of scan(source, ['{{', '}}'])) {
    // Each key of a dotted name is compiled and checked as a tag of its own is.
    count += sigil === '!' || tag.name === '.' ? 1 : tag.name.split('.', limit + 1).length
    if (count > limit) throw tooManyTags(locate(source, tag), limit)
  }
}

function assertFewLines(source: Source): void {
  const { text } = source
  if (text.length <= MAX_LINES) return
  let count = 1
  for (let start = 0; (start = text.indexOf('\n', start) + 1) && start < text.length;) {
    if (++count > MAX_LINES) throw tooManyLines(locate(source, { start, end: start }), MAX_LINES)
  }
}
