// Templates are filed under a key made of their media type, name and locale. A request is turned into
// such keys, and never into a path.

import { FORMATS } from '../escaping/formats.ts'

/** No real language tag has more subtags than this. */
const MAX_SUBTAGS = 8
/**
 * Matches only what looks like a language tag. Otherwise a request with the locale `admin` could
 * choose the template `user.admin` in place of `user`.
 */
const WITH_LOCALE = /^(.+)\.([a-z]{2,3}(?:[-_][a-z\d]{1,8})*)$/is

const keyOf = (contentType: string, name: string, locale: string): string =>
  JSON.stringify([contentType, name, locale.toLowerCase().replaceAll('_', '-')])

/** The media type that a path such as `mail/welcome.de.txt.mustache` implies, and the keys that find it. */
export function describe(path: string): { contentType: string; keys: string[] } {
  const formatOf = (name: string): string | undefined => {
    const extension = /\.(\w+)$/.exec(name)?.[1]!.toLowerCase() ?? ''
    return Object.hasOwn(FORMATS, extension) ? FORMATS[extension]!.contentType : undefined
  }
  const withoutExtension = (name: string): string => name.replace(/\.[^./]+$/, '')

  // Drop the template engine's extension, such as `.mustache` or `.hbs`. A format's extension is
  // kept.
  const file = formatOf(path) ? path : withoutExtension(path)
  const contentType = formatOf(file) ?? 'text/html'
  const stem = formatOf(file) ? withoutExtension(file) : file
  // `report.old` gets two keys: the name `report.old`, and the name `report` with the locale `old`.
  const [, name, locale] = WITH_LOCALE.exec(stem) ?? []
  const keys = [
    keyOf(contentType, stem, ''),
    ...(locale ? [keyOf(contentType, name!, locale)] : []),
  ]
  return { contentType, keys }
}

/** The keys to try, best first. */
export function keysFor(name: string, type: string, locale: string): string[] {
  const essence = type.split(';', 1)[0]!.trim().toLowerCase()
  const contentType = essence === 'text/xml' ? 'application/xml' : essence
  const subtags = locale.split(/[-_]/, MAX_SUBTAGS)
  const locales = subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join('-'))
  return [...locales, ''].map((one) => keyOf(contentType, name, one))
}
