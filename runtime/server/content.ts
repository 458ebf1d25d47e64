// The content of an HTTP reply, as `respond` and `send` both need it.

import { chunksOf } from './chunks.ts'
import { assertLimit } from './outputs.ts'
import type { Renderer } from './write.ts'

const DEFAULT_LIMIT = 64 * 1024

/** A page within the limit is all in `start`. A longer page goes on in `rest`. */
export interface Content {
  start: Uint8Array<ArrayBuffer>
  rest: Generator<Uint8Array> | undefined
}

/** Renders up to the limit. Renders nothing, and gives nothing, if the status allows no content. */
export function beginContent<Model>(
  template: Renderer<Model>,
  model: Model,
  status: number,
  limit: number = DEFAULT_LIMIT,
): Content | undefined {
  assertLimit(limit)
  // A client goes on waiting after a 1xx status (RFC 9110, section 15.2).
  if (status < 200) throw new RangeError(`A reply needs a status of 200 or more, not ${status}.`)
  // Node and Fetch both take a status such as '304' for the number.
  if ([204, 205, 304].includes(+status)) return undefined

  const chunks = chunksOf(template, model, Math.floor(limit) + 1)
  const start = chunks.next().value ?? new Uint8Array(0)
  if (start.length > limit) return { start, rest: chunks }
  // The render is over. If it ended in an error, this call throws that error.
  chunks.next()
  return { start, rest: undefined }
}

/** The headers of a reply, under the names of the Fetch API. */
interface HeaderList {
  has(name: string): boolean
  set(name: string, value: string | number): unknown
  delete(name: string): unknown
}

/** Sets the headers that describe the content. A Content-Length set earlier is never trusted. */
export function describeContent(
  headers: HeaderList,
  content: Content | undefined,
  status: number,
  { contentType = 'text/html' }: { contentType?: string },
): void {
  let length: number | undefined
  if (content) {
    if (!headers.has('content-type')) headers.set('Content-Type', `${contentType}; charset=utf-8`)
    // Content-Length must not stand beside Transfer-Encoding, which trailers need (RFC 9112, 6.2).
    const isChunked = headers.has('transfer-encoding') || headers.has('trailer')
    if (!content.rest && !isChunked) length = content.start.length
  } else {
    for (const name of ['transfer-encoding', 'trailer']) if (headers.has(name)) headers.delete(name)
    // A 204 or a 304 ends with its headers, but an HTTP/1.1 client waits for the body of a 205.
    if (+status === 205) length = 0
  }
  if (length !== undefined) headers.set('Content-Length', length)
  else if (headers.has('content-length')) headers.delete('content-length')
}
