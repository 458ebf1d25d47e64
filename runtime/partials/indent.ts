const MAX_CACHED = 64

/**
 * The static text of a partial, as a function of its indentation. Each text is given cut at its
 * line starts and joined once for each indentation, since joining at each render would cost two
 * more concatenations a line.
 */
export function indentable(texts: readonly string[][]): (indent: string) => string[] {
  const cache = new Map<string, string[]>()
  let lastIndent: string | undefined
  let last: string[] | undefined
  return (indent) => {
    if (indent === lastIndent) return last!
    lastIndent = indent
    last = cache.get(indent)
    if (last) return last
    last = texts.map((lines) => lines.join(indent))
    if (cache.size < MAX_CACHED) cache.set(indent, last)
    return last
  }
}
