import { streamOf } from './bytes.ts'
import { chunksOf } from './chunks.ts'
import { assertLimit } from './outputs.ts'
import type { Renderer } from './write.ts'

const DEFAULT_LIMIT = 64 * 1024

export interface RespondOptions extends ResponseInit {
  /** The most bytes to send with a Content-Length. More are streamed. Default: 64 KiB. */
  limit?: number
}

export interface SendOptions {
  /** Default: the reply's `statusCode`. */
  status?: number
  headers?: Readonly<Record<string, string | number | readonly string[]>>
  /** The most bytes to send with a Content-Length. More are streamed. Default: 64 KiB. */
  limit?: number
}

/** What `send` uses of a `node:http` reply, and so of Express's. */
export interface Reply {
  statusCode: number
  readonly destroyed: boolean
  readonly req?: { readonly method?: string | undefined; readonly httpVersion?: string }
  readonly socket?: { resetAndDestroy?(): unknown } | null
  hasHeader(name: string): boolean
  setHeader(name: string, value: string | number | readonly string[]): unknown
  removeHeader(name: string): unknown
  write(bytes: Uint8Array): boolean
  end(bytes: Uint8Array): unknown
  destroy(error?: Error): unknown
  on(event: 'drain' | 'close', listener: () => void): unknown
  off(event: 'drain' | 'close', listener: () => void): unknown
}

/** The whole body if it is within the limit, or else its start and the `rest`. */
interface Body {
  start: Uint8Array<ArrayBuffer>
  rest: Generator<Uint8Array> | undefined
}

function begin<Model>(template: Renderer<Model>, model: Model, limit = DEFAULT_LIMIT): Body {
  assertLimit(limit)
  const chunks = chunksOf(template, model, Math.floor(limit) + 1)
  const start = chunks.next().value ?? new Uint8Array(0)
  if (start.length > limit) return { start, rest: chunks }
  // The render is over. If an error ended it, that is thrown here.
  chunks.next()
  return { start, rest: undefined }
}

function contentTypeOf({ contentType = 'text/html' }: { contentType?: string }): string {
  return `${contentType}; charset=utf-8`
}

/** A Fetch response. An error within the limit is thrown here, and a later one fails the body. */
export function respond<Model>(
  template: Renderer<Model>,
  model: NoInfer<Model>,
  { limit, ...init }: RespondOptions = {},
): Response {
  const headers = new Headers(init.headers)
  const { start, rest } = begin(template, model, limit)
  if (!headers.has('content-type')) headers.set('content-type', contentTypeOf(template))
  if (!rest) {
    headers.set('content-length', `${start.length}`)
    return new Response(start, { ...init, headers })
  }
  headers.delete('content-length')
  const first = [start]
  const chunks: Iterator<Uint8Array> = {
    next: () => (first.length ? { value: first.pop()! } : rest.next()),
    return: () => rest.return(undefined),
  }
  try {
    return new Response(streamOf(chunks), { ...init, headers })
  } catch (error) {
    rest.return(undefined)
    throw error
  }
}

/**
 * Answers a `node:http` request. Resolves when all is handed over, or the client has left. If the render
 * throws it rejects: within the limit `reply` is untouched, and past it the reply is aborted.
 */
export async function send<Model>(
  reply: Reply,
  template: Renderer<Model>,
  model: NoInfer<Model>,
  options: SendOptions = {},
): Promise<void> {
  const { start, rest } = begin(template, model, options.limit)
  try {
    reply.statusCode = options.status ?? reply.statusCode
    for (const [name, value] of Object.entries(options.headers ?? {})) reply.setHeader(name, value)
    if (!reply.hasHeader('content-type')) reply.setHeader('Content-Type', contentTypeOf(template))
    if (!rest) {
      reply.setHeader('Content-Length', start.length)
      reply.end(start)
    } else {
      if (reply.hasHeader('content-length')) reply.removeHeader('content-length')
      await pump(reply, start, rest)
    }
  } finally {
    rest?.return(undefined)
  }
}

async function pump(reply: Reply, start: Uint8Array, rest: Iterator<Uint8Array>): Promise<void> {
  // An HTTP/2 reply has no `destroyed`, and loses its socket instead.
  let isGone = reply.destroyed ?? !reply.socket
  let wake = (): void => {}
  const onDrain = (): void => wake()
  const onClose = (): void => void ((isGone = true), wake())
  reply.on('drain', onDrain)
  reply.on('close', onClose)
  try {
    for (
      let chunk: Uint8Array | undefined = start;
      chunk && !isGone;
      chunk = isGone ? undefined : rest.next().value
    ) {
      if (!reply.write(chunk)) await new Promise<void>((resolve) => (wake = resolve))
      // Node drops what is written in answer to HEAD, and so would never hold the render back.
      if (reply.req?.method === 'HEAD') break
      // A fast client drains within the same turn of the event loop, which other requests wait for.
      await new Promise((resolve) => setImmediate(resolve))
    }
    if (!isGone) reply.end(new Uint8Array(0))
  } catch (error) {
    abort(reply)
    throw error
  } finally {
    reply.off('drain', onDrain)
    reply.off('close', onClose)
  }
}

/** Only HTTP/1.1 marks the end of a body, so that a client can tell when a plain close comes early. */
function abort(reply: Reply): void {
  const version = reply.req?.httpVersion
  try {
    if (version === '1.0') reply.socket?.resetAndDestroy?.()
  } catch {
    // Only a plain TCP socket can be reset.
  }
  reply.destroy(version === '2.0' ? new Error('The render failed.') : undefined)
}
