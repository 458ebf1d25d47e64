import { perIndent } from '../partials/text-table.ts'

/** Static text, encoded once. */
export interface Encoded {
  text: string
  /** Absent if the text is empty or has half a surrogate pair, whose bytes depend on its neighbour. */
  bytes: Uint8Array | undefined
  /** The number of bytes, or a huge one if they are absent, so that one test finds the common case. */
  size: number
  /** The bytes again, eight at a time and padded. UTF-8 never forms a NaN, which a copy could alter. */
  words: readonly number[]
}

export function encode(text: string): Encoded {
  const utf8 = new TextEncoder().encode(text)
  const words = new Float64Array(Math.ceil(utf8.length / 8))
  new Uint8Array(words.buffer).set(utf8)
  const bytes = /^$|\p{Surrogate}/u.test(text) ? undefined : utf8
  return { text, bytes, size: bytes || !text ? utf8.length : 2 ** 29, words: [...words] }
}

/** A template's static texts, each cut where lines start, as a function of the indentation. */
export function encodable(texts: readonly (readonly string[])[]): (indent: string) => Encoded[] {
  return perIndent((indent) => texts.map((lines) => encode(lines.join(indent))))
}
