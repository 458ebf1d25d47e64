// `fetch` refuses a URL that holds a password, and quotes the URL in its error. So the password is
// taken out when the mapping is read, and no URL that is sent or reported has it.

import { invalid, stringAt } from './validate.ts'

export interface Address {
  baseUrl: string
  /** `user:password` in Base64, for Basic authorisation. */
  credentials?: string
}

export function readBaseUrl(value: unknown): Address {
  const baseUrl = stringAt('baseUrl', value)
  if (!baseUrl.includes('@')) return { baseUrl }

  const url = parseUrl(baseUrl)
  if (!url?.host || url.hash.includes('@')) throw unreadable()
  if (!url.username && !url.password) return { baseUrl }

  // `URL` has percent-encoded both parts as UTF-8, and `btoa` takes one character for each byte.
  const bytes = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  )
  url.username = url.password = ''
  // In `http://me:a@b/c@host`, the host would be `b`, and the rest of the password would be the path.
  if (url.href.includes('@')) throw unreadable()
  return { baseUrl: url.href.replace(/^relative:/, ''), credentials: btoa(bytes) }
}

/** Drops the error of `URL`, which holds the text. In a browser, `baseUrl` may be relative. */
function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text, 'relative://page')
  } catch {
    return undefined
  }
}

function unreadable(): TypeError {
  return invalid(
    'baseUrl',
    'is not a valid URL. Write http://user:password@host, and percent-encode any other @, and any / ? or # in the password.',
  )
}
