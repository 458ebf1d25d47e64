import type { Span } from '../../../runtime/syntax/tree.ts'

/**
 * What a piece of the projection is to the template. An error in any piece is shown at its span in
 * the template. A `check` is only there to raise errors. Hover, completion and rename work on a
 * `name`, and on the `type` after `@model`. A `link` leads to a partial's file. `code` is the
 * TypeScript around an inline template.
 */
export type Role = 'check' | 'name' | 'type' | 'link' | 'code'

export interface Mapping {
  generated: Span
  original: Span
  role: Role
  /** For the check of one segment, the whole name in its tag. */
  tag?: string
}

/** Text, with the place in the template that it stands for. */
export type Piece = string | ({ text: string } & Omit<Mapping, 'generated'>)

/** TypeScript text being written, with its span map. */
export class MappedText {
  text = ''
  readonly mappings: Mapping[] = []

  /** The mapping at an offset of the generated text. It is a binary search: mappings are in the order of the generated text, and do not overlap. */
  mappingAt(offset: number): Mapping | undefined {
    const { mappings } = this
    let low = 0
    let high = mappings.length
    while (low < high) {
      const middle = (low + high) >>> 1
      if (mappings[middle]!.generated.end <= offset) low = middle + 1
      else high = middle
    }
    const mapping = mappings[low]
    return mapping && mapping.generated.start <= offset ? mapping : undefined
  }

  line(...pieces: Piece[]): void {
    this.add(...pieces, '\n')
  }

  /**
   * Appends another mapped text. `place` turns a span in its original into a span in this text's
   * original.
   */
  append({ text, mappings }: MappedText, place: (original: Span) => Span): void {
    const shift = this.text.length
    this.text += text
    for (const mapping of mappings) {
      const { start, end } = mapping.generated
      this.mappings.push({
        ...mapping,
        generated: { start: start + shift, end: end + shift },
        original: place(mapping.original),
      })
    }
  }

  add(...pieces: Piece[]): void {
    for (const piece of pieces) {
      const start = this.text.length
      this.text += typeof piece === 'string' ? piece : piece.text
      if (typeof piece === 'string') continue
      const { text, ...place } = piece
      this.mappings.push({ generated: { start, end: start + text.length }, ...place })
    }
  }
}

/** A string as a TypeScript literal. */
export const quote = (text: string): string => JSON.stringify(text)
