/** Marks a line that starts at either end of a text. Inside a text, the line break is mark enough. */
export const LINE_START = '\v'

const MAX_CACHED = 64

/** Calls `make` once for each indentation. */
export function perIndent<Made>(make: (indent: string) => Made): (indent: string) => Made {
  const cache = new Map<string, Made>()
  let lastIndent: string | undefined
  let last: Made | undefined
  return (indent) => {
    if (indent !== lastIndent) {
      if (cache.size > MAX_CACHED) cache.clear()
      cache.set(indent, (last = cache.get(indent) ?? make(indent)))
    }
    // Assigned even when the two are equal, because the very same string compares faster.
    lastIndent = indent
    return last!
  }
}

/**
 * The static texts of one template, at any indentation. Server code reads `text['\v<li>']`. The first
 * read stores the indented text, so each later read is a plain property read.
 */
export function textTable(): (indent: string) => Record<string, string> {
  return perIndent((indent) => {
    const get = (_: object, text: string, table: object): string => {
      // `replace` would give a rope, which V8 walks again each time that it flattens a page.
      const value = text.split(/\v|(?<=\n)(?!\v)/).join(indent)
      // After a dozen assignments with computed keys, V8 would turn the table into a slow dictionary.
      Object.defineProperty(table, text, { value })
      return value
    }
    return Object.create(new Proxy({}, { get }))
  })
}
