import type { Location } from '../errors.ts'
import type { Source, Span } from './tree.ts'

const FRAME_WIDTH = 100

/** The line, column and code frame of a span. */
export function locate({ file, text }: Source, { start, end }: Span): Location {
  const above = text.slice(0, start).split('\n')
  const line = above.length
  const before = above[line - 1]!
  const after = /^[^\r\n]*/.exec(text.slice(start, start + FRAME_WIDTH))![0]

  // Minified markup is one long line, so the frame is a window around the column.
  const from = Math.max(0, before.length - FRAME_WIDTH / 2)
  const row = (label: number | string, content: string): string => {
    const shown = content.slice(from, from + FRAME_WIDTH)
    const marked = from && label && shown ? `…${shown.slice(1)}` : shown
    return `  ${String(label).padStart(String(line).length)} | ${marked}`
  }
  const carets = '^'.repeat(Math.max(1, Math.min(end - start, after.length)))
  const rows = [row(line, before + after), row('', before.replace(/[^\t]/g, ' ') + carets)]
  if (line > 1) rows.unshift(row(line - 1, above[line - 2]!).trimEnd())

  return { file, line, column: before.length + 1, frame: rows.join('\n') }
}

export function offsetOf(text: string, { line, column }: Location): number {
  return text.split('\n', line - 1).reduce((offset, above) => offset + above.length + 1, column - 1)
}
