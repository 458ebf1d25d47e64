import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec'
import type { Source, Tag } from '../../runtime/syntax/tree.ts'

export type Position = Pick<Tag, 'line' | 'column'>

/** For code that comes from no one tag. */
export const TOP: Position = { line: 1, column: 1 }

/** Code, and the tag that it came from. */
export type Piece = string | { code: string; tag: Position }

export interface Line {
  depth: number
  pieces: readonly Piece[]
}

export interface GeneratedModule {
  code: string
  map: {
    version: 3
    sources: string[]
    sourcesContent: string[]
    names: string[]
    mappings: string
  }
}

/** Deeper lines are not indented further, or code size would grow with the square of the nesting. */
const MAX_INDENT = 12

/** Collects indented lines of code. */
export class Writer {
  readonly lines: Line[] = []
  depth = 0

  line(...pieces: Piece[]): void {
    this.lines.push({ depth: this.depth, pieces })
  }

  open(...pieces: Piece[]): void {
    this.line(...pieces)
    this.depth++
  }

  close(...pieces: Piece[]): void {
    this.depth--
    this.line(...pieces)
  }

  /** Adds lines at the current depth, before the line at `index`. */
  insert(index: number, lines: readonly string[]): void {
    this.lines.splice(index, 0, ...lines.map((line) => ({ depth: this.depth, pieces: [line] })))
  }

  /** Closes one block and opens the next, as `} else {` does. */
  reopen(...pieces: Piece[]): void {
    this.close(...pieces)
    this.depth++
  }
}

/** Joins groups of lines, with a blank one between, and maps them to the template at `path`. */
export function print(
  groups: readonly (readonly Line[])[],
  path: string,
  source: Source,
): GeneratedModule {
  const blank: Line = { depth: 0, pieces: [] }
  const lines = groups.flatMap((group) => (group.length ? [...group, blank] : []))
  const mappings: SourceMapSegment[][] = []

  const texts = lines.map(({ depth, pieces }) => {
    const segments: SourceMapSegment[] = []
    let text = pieces.length ? '  '.repeat(Math.min(depth, MAX_INDENT)) : ''
    for (const piece of pieces) {
      if (typeof piece === 'string') text += piece
      else {
        segments.push([text.length, 0, piece.tag.line - 1, piece.tag.column - 1])
        text += piece.code
      }
    }
    mappings.push(segments)
    return text
  })

  return {
    code: texts.join('\n'),
    map: {
      version: 3,
      sources: [path],
      sourcesContent: [source.text],
      names: [],
      mappings: encode(mappings),
    },
  }
}
