import { streamOf } from './bytes.ts'
import { beginContent, describeContent, type Content } from './content.ts'
import type { Renderer } from './write.ts'

export interface RespondOptions extends ResponseInit {
  /** The most bytes to send with a Content-Length. More are streamed. Default: 64 KiB. */
  limit?: number
}

/** Headers that are true of one body only. */
const BODY_HEADERS = ['content-type', 'content-encoding', 'transfer-encoding', 'etag']

/**
 * A Fetch response. `init` may be another `Response`, which gives its status and headers.
 * An error within the limit is thrown here, and a later one fails the body.
 */
export function respond<Model>(
  template: Renderer<Model>,
  model: NoInfer<Model>,
  init: RespondOptions = {},
): Response {
  // Read these by name: on a `Response` they are getters, which a spread does not copy.
  const { status = 200, statusText, limit, headers: given, ...others } = init
  const headers = new Headers(given)
  // The page takes the place of a given response's body.
  if ((init as Response).body) for (const name of BODY_HEADERS) headers.delete(name)

  const content = beginContent(template, model, status, limit)
  try {
    describeContent(headers, content, status, template)
    return new Response(content && bodyOf(content), { ...others, status, statusText, headers })
  } catch (error) {
    content?.rest?.return(undefined)
    throw error
  }
}

function bodyOf({ start, rest }: Content): Uint8Array<ArrayBuffer> | ReadableStream<Uint8Array> {
  if (!rest) return start
  const first = [start]
  return streamOf({
    next: () => (first.length ? { value: first.pop()! } : rest.next()),
    return: () => rest.return(undefined),
  })
}
