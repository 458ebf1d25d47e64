import type { Markup } from './analyse.ts'
import type { HtmlTag } from './tokenize.ts'

/** What something would be if it were put at an offset. Only in `text` and `tag` is whitespace free. */
export type Context = 'text' | 'tag' | '"' | "'" | 'preformatted' | 'opaque'

/** Elements whose content is not markup, or keeps its whitespace. */
const PREFORMATTED =
  /^(pre|listing|textarea|script|style|title|xmp|plaintext|iframe|noembed|noframes)$/
const KEEPS_SPACE = /white-?space(-collapse)?\s*[:-]\s*(pre|break-spaces)|^preserve$/i

/** The context at each offset of the flattened template, its end included. */
export function findContexts({ html, isFiller, tags, comments, others, end }: Markup): Context[] {
  // oxlint-disable-next-line unicorn/no-new-array -- Array.from is many times slower
  const contexts = new Array<Context>(html.length + 1).fill('text')
  let kept: { name: string; depth: number; start: number } | undefined

  const keepsSpace = ({ name, start, attributes }: HtmlTag): boolean =>
    PREFORMATTED.test(name) ||
    // `<{{name}}>` may be any element.
    isFiller(start + 1) ||
    attributes.some(
      (one) =>
        /^(style|class|xml:space)$/.test(one.name) &&
        KEEPS_SPACE.test(html.slice(one.value.start, one.value.end)),
    )

  for (const tag of tags) {
    if (!kept) {
      if (!tag.closing && keepsSpace(tag)) kept = { name: tag.name, depth: 1, start: tag.end }
    } else if (tag.name === kept.name && !(kept.depth += tag.closing ? -1 : 1)) {
      contexts.fill('preformatted', kept.start, tag.start + 1)
      kept = undefined
    }
  }
  if (kept) contexts.fill('preformatted', kept.start)

  for (const { start, end, attributes } of tags) {
    if (contexts[start] === 'preformatted') continue
    contexts.fill('tag', start + 1, end)
    for (const { value, quote } of attributes)
      if (quote) contexts.fill(quote, value.start, value.end + 1)
  }
  for (const { start, end } of [...comments, ...others]) contexts.fill('opaque', start + 1, end)
  // A tag that the file leaves open.
  return contexts.fill('opaque', end + 1)
}
