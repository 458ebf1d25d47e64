// Left to itself, `fetch` follows every redirect, and after 301, 302 or 303 it turns a POST into a
// GET with no body. A login page would then confirm a write, and a search would lose its condition.

import type { RestOptions } from './types.ts'

const MAX_REDIRECTS = 20
const SECRET_HEADERS = ['authorization', 'proxy-authorization', 'cookie']

type Init = RequestInit & { method: string; headers: Headers }

/** Fetches, and follows only those redirects that keep the meaning of the request. */
export async function fetchIntact(
  request: NonNullable<RestOptions['fetch']>,
  url: string,
  init: Init,
  isWrite: boolean,
): Promise<Response> {
  for (let count = 0; ; count++) {
    if (!isWrite && init.method === 'GET') return request(url, init)
    const response = await request(url, { ...init, redirect: 'manual' })
    const { status } = response
    const target = targetOf(response, url)
    if (!target || target.username || target.password || count === MAX_REDIRECTS) return response

    const source = new URL(url)
    const isRepeated = status > 303 || (status < 303 && init.method !== 'POST')
    // A search may be sent on to its results. A write may only follow a store that has moved.
    const isSafe = isWrite
      ? isRepeated && lastSegment(target) === lastSegment(source)
      : isRepeated || status === 303
    if (!isSafe) return response

    await response.body?.cancel()
    const headers = new Headers(init.headers)
    if (target.origin !== source.origin) for (const name of SECRET_HEADERS) headers.delete(name)
    if (!isRepeated) headers.delete('content-type')
    init = { ...init, headers, ...(!isRepeated && { method: 'GET', body: undefined }) }
    url = target.href
  }
}

/** Describes the redirect, if the reply is one that was not followed or should not have been. */
export function redirectIn(response: Response, isWrite: boolean): string | undefined {
  // A `fetch` from the options may ignore `redirect: 'manual'`.
  if (isWrite && response.redirected) return 'a redirected write is not known to be stored.'
  if (response.type !== 'opaqueredirect' && !isRedirect(response)) return undefined
  // A browser hides the address. Elsewhere it is shown without its password and query.
  const target = response.headers.get('location')?.replace(/(?<=\/\/).*@|[?#].*/g, '')
  return `the redirect${target ? ` to ${target}` : ''} was not followed. Check baseUrl and the credentials.`
}

function isRedirect({ status }: Response): boolean {
  return [301, 302, 303, 307, 308].includes(status)
}

function targetOf(response: Response, url: string): URL | undefined {
  const location = isRedirect(response) && response.headers.get('location')
  try {
    return location ? new URL(location, new URL(url)) : undefined
  } catch {
    return undefined
  }
}

function lastSegment({ pathname }: URL): string | undefined {
  return pathname.split('/').findLast(Boolean)
}
