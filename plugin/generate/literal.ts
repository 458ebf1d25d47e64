// oxlint-disable-next-line no-control-regex
const UNPRINTABLE = /[\\'\0-\x1f\x7f-\x9f\u2028\u2029\ufeff]|\p{Surrogate}/u

// Other plugins search generated code as text, for `import.meta.env`, `process.env`, `__DEFINES__`
// and source map comments, and a bundle may be inlined in a page. One escape in each hides it.
const BAIT =
  /<(?=\/script|!--)|\.(?=meta|env)(?<=import\.|process\.)|\b_(?=_\w)|=(?<=source(?:Mapping)?URL=)/u

const ESCAPED = new RegExp(`${UNPRINTABLE.source}|${BAIT.source}`, 'giu')
const SHORT_ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  "'": "\\'",
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\v': '\\v',
}

/** An expression whose value is exactly `text`: nearly always a string literal. */
export function literal(text: string): string {
  // Vite replaces markers such as `__VITE_PRELOAD__` in finished chunks, where escapes are undone and
  // constants are folded. So these are broken up, and mended at run time.
  if (!text.includes('__VITE_')) return quoted(text)
  return `${quoted(text.replaceAll('VITE', 'VITE-'))}.replace(/VITE-/g, 'VITE')`
}

/** A string literal, for where no other expression may stand. */
export function quoted(text: string): string {
  if (/^[a-z\d]*$/i.test(text)) return `'${text}'`
  const escape = (char: string): string =>
    SHORT_ESCAPES[char] ?? '\\u' + char.charCodeAt(0).toString(16).padStart(4, '0')
  return `'${text.replace(ESCAPED, escape)}'`
}

export function literals(texts: readonly string[]): string {
  return `[${texts.map(literal).join(', ')}]`
}

/** `.key` or `['key']`, with `?.` if the object may be missing. */
export function property(key: string, optional = false): string {
  if (isPlainKey(key)) return (optional ? '?.' : '.') + key
  return `${optional ? '?.' : ''}[${literal(key)}]`
}

/** A key as it is written in an object literal. */
export function propertyName(key: string): string {
  return isPlainKey(key) ? key : quoted(key)
}

function isPlainKey(key: string): boolean {
  return /^(?!__)[a-z_$][\w$]*$/i.test(key)
}
