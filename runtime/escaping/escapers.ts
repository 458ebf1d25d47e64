import { toText } from '../values/print.ts'

/** Prints a value safely. It takes any value, so that numbers can skip the scan. */
export type Escaper = (value: unknown) => string

const HTML_SPECIAL = /["&'<=>`]/g

export function escapeHtml(value: unknown): string {
  if (typeof value === 'number') return '' + value
  const text = toText(value)
  let out = ''
  let from = 0
  // `test` allocates nothing, and leaves `lastIndex` at 0 again when it finds no more.
  while (HTML_SPECIAL.test(text)) {
    const at = HTML_SPECIAL.lastIndex - 1
    out += text.slice(from, at) + entityOf(text.charCodeAt(at))
    from = at + 1
  }
  return from ? out + text.slice(from) : text
}

function entityOf(code: number): string {
  if (code < 60) return code === 34 ? '&quot;' : code === 38 ? '&amp;' : '&#x27;'
  return code === 60 ? '&lt;' : code === 62 ? '&gt;' : code === 61 ? '&#x3D;' : '&#x60;'
}

export function escapeXml(value: unknown): string {
  return toText(value).replace(/["&'<>]/g, (char) =>
    char === "'" ? '&apos;' : entityOf(char.charCodeAt(0)),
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
