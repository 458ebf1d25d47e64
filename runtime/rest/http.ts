import type { Address } from './base-url.ts'
import { parseJson } from './json-text.ts'
import type { Route } from './mapping.ts'
import { fetchIntact, redirectIn } from './redirects.ts'
import type { Abortable, RequestError, RestOptions } from './types.ts'
import { joinUrl } from './url.ts'

export type Reply = Pick<RequestError, 'method' | 'url' | 'status' | 'body'>

/** Rejects unless the status is 2xx. Also rejects a write that is answered with a web page. */
export type Send = (
  route: Route,
  path: string,
  init: Abortable & { body?: string },
) => Promise<Reply>

export function createSender({ baseUrl, credentials }: Address, options: RestOptions): Send {
  // An error page may repeat the request's headers.
  const conceal = (text: string) => (credentials ? text.replaceAll(credentials, '***') : text)

  return async ({ key, method }, path, { body, signal }) => {
    signal?.throwIfAborted()
    const headers = new Headers(options.headers)
    if (credentials && !headers.has('authorization')) {
      headers.set('authorization', `Basic ${credentials}`)
    }
    if (!headers.has('accept')) headers.set('accept', 'application/json')
    if (body !== undefined && !headers.has('content-type')) {
      const isLines = key === 'add.bulk' && parseJson(body) === undefined
      headers.set('content-type', isLines ? 'application/x-ndjson' : 'application/json')
    }

    const isWrite = key !== 'search'
    const reply: Reply = { method, url: joinUrl(baseUrl, path), status: undefined, body: '' }
    let response: Response
    try {
      const init = { method, headers, body, signal }
      response = await fetchIntact(options.fetch ?? fetch, reply.url, init, isWrite)
      reply.status = response.status
      reply.body = await response.text()
    } catch (cause) {
      signal?.throwIfAborted()
      throw requestError(reply, conceal(String(cause)), { cause })
    }

    // The hits of a search are the user's data, and stay as they are.
    if (isWrite || !response.ok) reply.body = conceal(reply.body)
    const redirect = redirectIn(response, isWrite)
    if (redirect) throw requestError(reply, redirect)
    if (!response.ok) throw requestError(reply, reply.body.trim() || response.statusText)
    if (isWrite && isWebPage(reply.body, response.headers.get('content-type') ?? '')) {
      throw requestError(reply, `a web page does not confirm a write: ${reply.body.trim()}`)
    }
    return reply
  }
}

/** The type alone does not tell: Express sends `OK` as text/html, and PHP does the same with JSON. */
function isWebPage(body: string, type: string): boolean {
  if (/html/i.test(type)) return /<[a-z!]/i.test(body) && parseJson(body) === undefined
  return /^\s*</.test(body) && (!/xml/i.test(type) || /<html[\s>]/i.test(body))
}

export function requestError(reply: Reply, problem: string, options?: ErrorOptions): RequestError {
  const outcome = reply.status === undefined ? 'got no reply' : `answered ${reply.status}`
  const message = `${reply.method} ${reply.url} ${outcome}: ${problem.slice(0, 500)}`
  return Object.assign(new Error(message, options), reply)
}
