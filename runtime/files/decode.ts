import { fileEncodingInvalid } from '../errors.ts'
import { locate } from '../syntax/locate.ts'

/** A template file's text, without its byte-order mark. `file` is its name in errors. */
export function decode(bytes: Uint8Array, file: string): string {
  const encoding = encodingOf(bytes)
  const text = new TextDecoder(encoding).decode(bytes)
  const fail = (start: number, cause: string): Error =>
    fileEncodingInvalid(locate({ file, text }, { start, end: start + 1 }), cause)

  const nul = text.indexOf('\0')
  if (nul >= 0 && (encoding !== 'utf-8' ? nul === 0 : isWide(bytes))) {
    throw fail(nul, 'the NUL bytes suggest UTF-32, or UTF-16 without a byte-order mark')
  }

  // The decoder writes U+FFFD for bad bytes, but a file may also hold that character itself.
  const marked =
    encoding !== 'utf-8' || (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf)
  const replacement = {
    'utf-8': [0xef, 0xbf, 0xbd],
    'utf-16le': [0xfd, 0xff],
    'utf-16be': [0xff, 0xfd],
  }[encoding]
  let offset = marked ? replacement.length : 0
  let from = 0
  for (let at = text.indexOf('\ufffd'); at >= 0; at = text.indexOf('\ufffd', at + 1)) {
    offset += encoding === 'utf-8' ? Buffer.byteLength(text.slice(from, at)) : (at - from) * 2
    from = at
    if (replacement.every((byte, index) => bytes[offset + index] === byte)) continue
    const byte = '0x' + bytes[offset]!.toString(16).toUpperCase()
    throw fail(
      at,
      encoding === 'utf-8'
        ? `byte ${byte} at offset ${offset} is not UTF-8: the file is probably in a legacy code page, such as Windows-1252`
        : `the UTF-16 is cut short or damaged at offset ${offset}`,
    )
  }
  return text
}

function encodingOf([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8'
}

/**
 * Whether the bytes look like UTF-16 or UTF-32, where each ASCII character comes with NUL bytes. A
 * single NUL is allowed in a template.
 */
function isWide(bytes: Uint8Array): boolean {
  return bytes.some((byte, index) => byte === 0 && bytes[index + 2] === 0 && bytes[index + 4] === 0)
}
