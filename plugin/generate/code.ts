import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec'
import type { Tag } from '../../runtime/syntax/tree.ts'

export type Position = Pick<Tag, 'line' | 'column'>

/** For code that comes from no one tag. */
export const TOP: Position = { line: 1, column: 1 }

/** Text, text that comes from a tag, lines that are indented by one step, or a run of these. */
export type Code = string | { text: string; tag: Position } | { lines: readonly Code[] } | Code[]

export interface SourceMap {
  version: number
  sources: string[]
  sourcesContent?: string[]
  names: string[]
  mappings: string
}

const LINE_WIDTH = 90
/** Deeper lines are not indented further, or code size would grow with the square of the nesting. */
const MAX_INDENT = 12

export function braced(lines: readonly Code[]): Code {
  return ['{', { lines }, '}']
}

/** The operands with `joiner` between them, in lines of a readable length. */
export function fill(operands: readonly Code[], joiner: string): Code[] {
  const lines: Code[][] = []
  let width = Infinity
  for (const operand of operands) {
    lines.at(-1)?.push(joiner)
    width += widthOf(operand) + joiner.length + 1
    if (width > LINE_WIDTH) {
      lines.push([operand])
      width = widthOf(operand)
    } else lines.at(-1)!.push(' ', operand)
  }
  return lines
}

function widthOf(code: Code): number {
  if (typeof code === 'string') return code.length
  if (Array.isArray(code)) return code.reduce((sum, one) => sum + widthOf(one), 0)
  return 'text' in code ? code.text.length : Infinity
}

/** The text of `lines`, and its mappings to the template. */
export function print(lines: readonly Code[]): { code: string; mappings: string } {
  const texts: string[] = []
  const mappings: SourceMapSegment[][] = []
  let pieces: string[] = []
  let column = 0

  function startLine(depth: number): void {
    if (mappings.length) texts.push(pieces.join(''))
    pieces = ['  '.repeat(Math.min(depth, MAX_INDENT))]
    column = pieces[0]!.length
    mappings.push([])
  }

  function add(code: Code, depth: number): void {
    if (typeof code === 'string') {
      pieces.push(code)
      column += code.length
    } else if (Array.isArray(code)) for (const one of code) add(one, depth)
    else if ('text' in code) {
      mappings.at(-1)!.push([column, 0, code.tag.line - 1, code.tag.column - 1])
      add(code.text, depth)
    } else {
      addLines(code.lines, depth + 1)
      startLine(depth)
    }
  }

  function addLines(lines: readonly Code[], depth: number): void {
    for (const line of lines) {
      startLine(depth)
      add(line, depth)
    }
  }

  addLines([...lines, '', ''], 0)
  return { code: texts.join('\n'), mappings: encode(mappings) }
}
