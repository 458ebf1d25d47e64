// The inner loops of `ByteSink`. The caller has made sure that there is room.

import { escapeHtml } from '../escaping/escapers.ts'

/** Memory, with the views of it that the loops need. */
export class Slab {
  readonly bytes: Uint8Array
  readonly view: DataView
  /** Encodes as `TextEncoder` does, and gives the number of bytes. */
  readonly encode: (text: string, offset: number) => number

  constructor(size: number) {
    const bytes = (this.bytes = new Uint8Array(size))
    this.view = new DataView(bytes.buffer)
    // Node's own encoder costs far less for each call.
    const buffer = globalThis.Buffer?.from(bytes.buffer)
    this.encode = buffer
      ? (text, offset) => buffer.write(text, offset)
      : (text, offset) => new TextEncoder().encodeInto(text, bytes.subarray(offset)).written
  }
}

/** The most bytes that one UTF-16 code unit becomes: `&quot;`. */
export const MAX_GROWTH = 6
/** The most code units that `encodeHtml` takes. */
export const MAX_PIECE = 1024

const ENTITIES = Array.from({ length: 128 }, (_, code) => escapeHtml(String.fromCharCode(code)))
export const IS_SPECIAL_IN_HTML: Uint8Array = Uint8Array.from({ length: 256 }, (_, code) =>
  Number((ENTITIES[code]?.length ?? 1) > 1),
)

let unescaped: Slab | undefined

/** Writes `escapeHtml(text)` and gives its end. Bytes are scanned four at a time, which beats scanning text. */
export function encodeHtml(text: string, { bytes, view }: Slab, start: number): number {
  const source = (unescaped ??= new Slab(MAX_PIECE * 3))
  const length = source.encode(text, 0)
  const { bytes: sourceBytes, view: sourceView } = source
  const special = IS_SPECIAL_IN_HTML
  let end = start
  for (let index = 0; index < length;) {
    if (index + 4 <= length) {
      const word = sourceView.getInt32(index, true)
      if (
        !(
          special[word & 255]! |
          special[(word >> 8) & 255]! |
          special[(word >> 16) & 255]! |
          special[word >>> 24]!
        )
      ) {
        view.setInt32(end, word, true)
        index += 4
        end += 4
        continue
      }
    }
    const byte = sourceBytes[index++]!
    if (!special[byte]) bytes[end++] = byte
    else
      for (let at = 0, entity = ENTITIES[byte]!; at < entity.length; at++)
        bytes[end++] = entity.charCodeAt(at)
  }
  return end
}

/** Writes a text that has no surrogate and no `special` character, and gives its end. Otherwise gives -1. */
export function encodeShort(
  text: string,
  special: Uint8Array,
  bytes: Uint8Array,
  start: number,
): number {
  let end = start
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code < 0x80) {
      if (special[code]) return -1
      bytes[end++] = code
    } else if (code < 0x800) {
      bytes[end++] = 0xc0 | (code >> 6)
      bytes[end++] = 0x80 | (code & 0x3f)
    } else if (code < 0xd800) {
      bytes[end++] = 0xe0 | (code >> 12)
      bytes[end++] = 0x80 | ((code >> 6) & 0x3f)
      bytes[end++] = 0x80 | (code & 0x3f)
    } else return -1
  }
  return end
}

/** Writes a whole number that is not negative, and gives its end. */
export function encodeDigits(count: number, bytes: Uint8Array, start: number): number {
  let end = start + 1
  for (let rest = count; rest > 9; rest = (rest / 10) | 0) end++
  for (let at = end, rest = count; at > start; rest = (rest / 10) | 0)
    bytes[--at] = 48 + (rest % 10)
  return end
}
