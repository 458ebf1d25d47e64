/** Marks a line that starts at either end of a text. Inside one, the line break says as much. */
export const LINE_START = '\v'

const MAX_CACHED = 64

type Texts = Record<string, string>

/**
 * A partial's static text depends on its caller's indentation, and putting the two together at each
 * render would cost two more concatenations a line. So generated code reads `text['\v<li>']`: the
 * first read stores the indented text, and the others are plain property reads.
 */
export function indentable(): (indent: string) => Texts {
  const cache = new Map<string, Texts>()
  let lastIndent: string | undefined
  let last: Texts | undefined
  return (indent) => {
    if (indent !== lastIndent) {
      if (cache.size > MAX_CACHED) cache.clear()
      cache.set((lastIndent = indent), (last = cache.get(indent) ?? textsAt(indent)))
    }
    return last!
  }
}

function textsAt(indent: string): Texts {
  const get = (_: object, text: string, texts: Texts): string =>
    (texts[text] = text.replace(/\v|(?<=\n)(?!\v|$)/g, indent))
  return Object.create(new Proxy({}, { get }))
}
