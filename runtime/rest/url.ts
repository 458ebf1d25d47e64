import { textOf } from './json-text.ts'
import type { Route } from './mapping.ts'
import { PLACEHOLDER, placeholder, standIn } from './placeholders.ts'
import type { ExactJson } from './types.ts'

/** `fetch` resolves dot segments even when they are percent-encoded, and `db/` is not a record. */
const LEAVES_ITS_PLACE = /^(\.|%2e){0,2}$/i

/** The part of a request's URL that follows `baseUrl`. */
export function renderPath(
  route: Route,
  resource: string,
  fields: ReadonlyMap<string, ExactJson> = new Map(),
): string {
  const printed: string[] = []
  function print(name: string, value: ExactJson): string {
    if (value === null) throw new TypeError(`${route.key}.url: there is no value for {{${name}}}.`)
    const text = textOf(value)
    if (/\p{Surrogate}/u.test(text)) {
      throw new TypeError(
        `${route.key}.url: {{${name}}} has a lone surrogate, which no URL can hold.`,
      )
    }
    const encoded = encodeURIComponent(text)
    // A resource is the mapping's own text, and may be a path.
    return placeholder(printed, name === 'resource' ? encoded.replaceAll('%2F', '/') : encoded)
  }
  const fill = (text: string) => text.replace(PLACEHOLDER, (_, index: string) => printed[+index]!)

  // The context answers every name, so that a missing one throws. If `{{id}}` printed nothing, a
  // delete would go to the whole resource.
  const context = new Proxy(
    {},
    {
      get: (_, name: string) =>
        standIn(name === 'resource' ? resource : (fields.get(name) ?? null), (it) =>
          print(name, it),
        ),
    },
  )
  const url = route.url(context).trim()

  for (const segment of url.split(/[?#]/)[0]!.split('/')) {
    const text = fill(segment)
    if (text !== segment && LEAVES_ITS_PLACE.test(text)) {
      throw new TypeError(`${route.key}.url: "${text}" as a path segment would reach another URL.`)
    }
  }
  return fill(url)
}

/** Joins with one slash, since Unipop's mappings have one on either side, or on both. */
export function joinUrl(baseUrl: string, path: string): string {
  if (!path || path[0] === '?') return baseUrl + path
  return `${baseUrl.replace(/\/$/, '')}/${path.replace(/^\/+/, '')}`
}
