import { parseJson } from './json.ts'
import type { Route } from './mapping.ts'
import type { Abortable, RequestError, RestOptions } from './types.ts'
import { joinUrl } from './url.ts'

export type Reply = Pick<RequestError, 'method' | 'url' | 'status' | 'body'>

/** Rejects unless the status is 2xx. */
export type Send = (
  route: Route,
  path: string,
  init: Abortable & { body?: string },
) => Promise<Reply>

export function createSender(baseUrl: string, options: RestOptions): Send {
  return async ({ key, method }, path, { body, signal }) => {
    signal?.throwIfAborted()
    const headers = new Headers(options.headers)
    if (!headers.has('accept')) headers.set('accept', 'application/json')
    if (body !== undefined && !headers.has('content-type')) {
      const isLines = key === 'add.bulk' && parseJson(body) === undefined
      headers.set('content-type', isLines ? 'application/x-ndjson' : 'application/json')
    }

    const reply: Reply = { method, url: joinUrl(baseUrl, path), status: undefined, body: '' }
    let response: Response
    try {
      response = await (options.fetch ?? fetch)(reply.url, { method, headers, body, signal })
      reply.status = response.status
      reply.body = await response.text()
    } catch (cause) {
      signal?.throwIfAborted()
      throw requestError(reply, String(cause), { cause })
    }
    if (!response.ok) throw requestError(reply, reply.body.trim() || response.statusText)
    return reply
  }
}

export function requestError(reply: Reply, problem: string, options?: ErrorOptions): RequestError {
  const outcome = reply.status === undefined ? 'got no reply' : `answered ${reply.status}`
  const message = `${reply.method} ${reply.url} ${outcome}: ${problem.slice(0, 500)}`
  return Object.assign(new Error(message, options), reply)
}
