import { beginContent, describeContent } from './content.ts'
import { abort, finish, isGone, watchClose, type Reply } from './reply.ts'
import type { Renderer } from './write.ts'

export interface SendOptions {
  /** Default: the reply's `statusCode`. */
  status?: number
  headers?: Readonly<Record<string, string | number | readonly string[]>>
  /** The most bytes to send with a Content-Length. More are streamed. Default: 64 KiB. */
  limit?: number
}

/**
 * Answers a `node:http` or `node:http2` request. Resolves when all is handed over, or the client has
 * left. If the render throws it rejects: within the limit `reply` is untouched, and past it the reply
 * is aborted.
 */
export async function send<Model>(
  reply: Reply,
  template: Renderer<Model>,
  model: NoInfer<Model>,
  options: SendOptions = {},
): Promise<void> {
  assertNotEnded(reply)
  if (isGone(reply)) return
  const status = options.status ?? reply.statusCode
  const headers = Object.entries(options.headers ?? {})
  if (reply.headersSent && (status !== reply.statusCode || headers.length)) {
    throw new Error('Cannot set a status or headers: the reply has already sent its headers.')
  }

  const content = beginContent(template, model, status, options.limit)
  try {
    if (!reply.headersSent) {
      reply.statusCode = status
      for (const [name, value] of headers) reply.setHeader(name, value)
      const list = {
        has: reply.hasHeader.bind(reply),
        set: reply.setHeader.bind(reply),
        delete: reply.removeHeader.bind(reply),
      }
      describeContent(list, content, status, template)
    }
    if (!content || reply.req?.method === 'HEAD') finish(reply)
    else if (content.rest) await pump(reply, content.start, content.rest)
    else reply.end(content.start)
  } finally {
    content?.rest?.return(undefined)
  }
}

/** Node answers a write after the end with an 'error' event, which would stop the process. */
function assertNotEnded(reply: Reply): void {
  if (reply.writableEnded) throw new Error('Cannot send the page: the reply has already ended.')
}

/** Writes chunks at the client's pace, until they run out or the client leaves. */
async function pump(reply: Reply, start: Uint8Array, rest: Iterator<Uint8Array>): Promise<void> {
  let isClosed = false
  let wake: (() => void) | undefined
  const onDrain = (): void => wake?.()
  reply.on('drain', onDrain)
  const stopWatching = watchClose(reply, () => {
    isClosed = true
    wake?.()
  })
  try {
    for (let chunk: Uint8Array | undefined = start; chunk; chunk = rest.next().value) {
      if (!reply.write(chunk) && !isClosed) await new Promise<void>((resolve) => (wake = resolve))
      // A fast client drains within one turn of the event loop. Give other requests their turn.
      await new Promise((resolve) => setImmediate(resolve))
      assertNotEnded(reply)
      if (isClosed || isGone(reply)) return
    }
    finish(reply)
  } catch (error) {
    if (!reply.writableEnded) abort(reply)
    throw error
  } finally {
    reply.off('drain', onDrain)
    stopWatching()
  }
}
