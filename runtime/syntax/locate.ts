import type { Location } from '../errors.ts'
import type { Source, Span } from './tree.ts'

const FRAME_WIDTH = 100

/**
 * The offsets at which lines start. They are cached for each source, because a file may get thousands
 * of warnings.
 */
const lineStarts = /* @__PURE__ */ new WeakMap<Source, number[]>()

/** The line, column and code frame of a span. In an inline template, they are those of the script. */
export function locate(source: Source, span: Span): Required<Location> {
  if (source.host) return locate(source.host.source, source.host.toHost(span))
  const { file, text } = source
  const { start, end } = span
  const starts = lineStartsOf(source)
  const line = lineAt(starts, start)
  const column = start - starts[line - 1]! + 1

  // Minified markup is one long line, so the frame is a window around the column.
  const from = Math.max(0, column - 1 - FRAME_WIDTH / 2)
  const windowOn = (number: number): string => {
    const first = starts[number - 1]! + from
    const last = Math.min(first + FRAME_WIDTH, starts[number] ?? text.length)
    return text.slice(first, last).replace(/[\r\n].*/s, '')
  }
  const row = (label: number | string, shown: string): string =>
    `  ${String(label).padStart(String(line).length)} | ${from && label && shown ? `…${shown.slice(1)}` : shown}`

  const shown = windowOn(line)
  const before = text.slice(starts[line - 1]! + from, start).replace(/[^\t]/g, ' ')
  const carets = '^'.repeat(Math.max(1, Math.min(end - start, shown.length - before.length)))
  const rows = [row(line, shown), row('', before + carets)]
  if (line > 1) rows.unshift(row(line - 1, windowOn(line - 1)).trimEnd())

  return { file, line, column, frame: rows.join('\n'), start, end }
}

function lineStartsOf(source: Source): number[] {
  let starts = lineStarts.get(source)
  if (!starts) {
    lineStarts.set(source, (starts = [0]))
    for (let at = 0; (at = source.text.indexOf('\n', at) + 1);) starts.push(at)
  }
  return starts
}

/** The number of lines that start at or before `offset`. */
function lineAt(starts: readonly number[], offset: number): number {
  let low = 1
  let high = starts.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (starts[middle]! <= offset) low = middle + 1
    else high = middle
  }
  return low
}
