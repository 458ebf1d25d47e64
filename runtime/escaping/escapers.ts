import { toText } from '../values/print.ts'

/** Prints any value, safely for one format. */
export type Escaper = (value: unknown) => string

const HTML_SPECIAL = /["&'<=>`]/g
export const HTML_ENTITIES: Readonly<Record<string, string>> = {
  '"': '&quot;',
  '&': '&amp;',
  "'": '&#x27;',
  '<': '&lt;',
  '=': '&#x3D;',
  '>': '&gt;',
  '`': '&#x60;',
}

export const escapeHtml: Escaper = (value) => {
  if (typeof value === 'number') return '' + value
  const text = toText(value)
  let out = ''
  let from = 0
  // `test` allocates nothing, and leaves `lastIndex` at 0 again when it finds no more.
  while (HTML_SPECIAL.test(text)) {
    out += text.slice(from, (from = HTML_SPECIAL.lastIndex) - 1) + HTML_ENTITIES[text[from - 1]!]
  }
  return out + text.slice(from)
}

export function escapeXml(value: unknown): string {
  return toText(value).replace(/["&'<>]/g, (char) =>
    char === "'" ? '&apos;' : HTML_ENTITIES[char]!,
  )
}

/** For the inside of a JSON string, which may itself stand in a `<script>`. */
export function escapeJson(value: unknown): string {
  return JSON.stringify(toText(value))
    .slice(1, -1)
    .replace(/[<\u2028\u2029]/g, (char) => '\\u' + char.charCodeAt(0).toString(16).padStart(4, '0'))
}

export function escapeUrl(value: unknown): string {
  // `encodeURIComponent` throws on a lone surrogate, and lets through a quote that ends an attribute.
  return encodeURIComponent(toText(value).replace(/\p{Surrogate}/gu, '\ufffd')).replace(
    /[!'()*]/g,
    (char) => '%' + char.charCodeAt(0).toString(16).toUpperCase(),
  )
}

/** Adapts a user's `(text) => string`. */
export function escapeWith(escape: (text: string) => string): Escaper {
  return (value) => (value == null ? '' : toText(escape(toText(value))))
}
