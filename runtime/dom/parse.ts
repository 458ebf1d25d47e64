import { call, findAll, read } from './nodes.ts'
import { trusted } from './trusted-types.ts'

let inert: Document | undefined

/** A copy in a document with no window, where nothing loads and no custom element is constructed. */
export function inertCopy(node: Node, deep: boolean): Node {
  inert ??= document.implementation.createHTMLDocument()
  return inert.importNode(node, deep)
}

/** An inert copy of `context` that holds `html`. The parser needs the context for `<tr>` or `<circle>`. */
export function parse(context: Element, html: string): Node {
  const holder = inertCopy(context, false) as Element
  // Inside a form, the parser ignores the tags of another form.
  if (call(context, 'closest', 'form')) inert!.createElement('form').append(holder)
  holder.innerHTML = trusted('TrustedHTML', html)
  // An inert document parses what `noscript` holds as elements, and their images would load in the page.
  if (/<noscript/i.test(html))
    for (const element of findAll(holder, 'noscript'))
      element.textContent = read(element, 'innerHTML')
  return holder
}
