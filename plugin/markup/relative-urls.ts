// Finds the relative URLs in a layout or partial. A page that includes it may be in another folder.

import { URL_ATTRIBUTE } from '../../runtime/escaping/filters.ts'
import { codeElementAt } from '../../runtime/markup/elements.ts'
import { stateOf, TEXT, type Place, type PlaceState } from '../../runtime/markup/place.ts'
import { findPlaces } from '../../runtime/markup/placement.ts'
import { afterText } from '../../runtime/markup/tokenizer.ts'
import { mapNodes, type Node, type Span } from '../../runtime/syntax/tree.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import { applyEdits } from './edits.ts'

/** Leaves out a scheme, the root, the page itself, an alias such as `@/a` or `~/a`, and Vite's `%BASE_URL%`. */
const RELATIVE = /^(?![a-z][a-z\d+.-]*:|https?$|[/\\#?@~%&]|$)/i
const DOTTED = /^\.\.?\//
/** A name such as `data` or `action` may mean something else on other elements. */
const SURELY_URL =
  /^(\w+ ((xlink:)?href|src|(image)?srcset|poster|formaction|cite)|form action|object data)$/
const IN_CODE =
  /(?<style>url\(\s*["']?|@import\s*["'](?=\.))|(?:\bfrom\s*|\bimport\s*\(?\s*|\bURL\(\s*)["'](?=\.\.?\/)/g

/** The nodes, with the folder part of each relative URL replaced. That part of `a.png` is empty. */
export function replaceFolders(
  template: LinkedTemplate,
  nodes: readonly Node[],
  replace: (folder: string) => string,
): Node[] {
  const { before } = findPlaces(
    { ...template, tree: { ...template.tree, nodes: [...nodes] } },
    { places: [TEXT], fills: {} },
  )
  return mapNodes(nodes, (node, original) => {
    const [place] = node.type === 'text' ? before(original) : []
    if (node.type !== 'text' || !place || stateOf(place).frozen === 'frozen') return [node]
    const text = node.lines.join('')
    const isAtStart = before(original).some((one) => stateOf(one).url === 'start')
    const edits = [...inAttributes(text, place, isAtStart), ...inCode(text, place)]
      .sort((a, b) => a.start - b.start)
      .map(({ start, end }) => {
        const [folder] = /^([^?#]*\/|\.\.?(?=$|[?#]))?/.exec(text.slice(start, end))!
        return { start, end: start + folder.length, parts: [replace(folder)] }
      })
    return applyEdits(node, text, edits)
  })
}

/** `isAtStart` says that the text may begin a URL, as in `src="{{^photo}}default.png{{/photo}}"`. */
function inAttributes(text: string, place: Place, isAtStart: boolean): Span[] {
  const urls: Span[] = []
  let valueStart = isAtStart ? 0 : undefined

  function addValue(end: number, { element, attribute }: PlaceState): void {
    const isList = attribute.endsWith('srcset')
    const start = valueStart ?? 0
    if (element === 'base' || (valueStart === undefined && !isList)) return
    const isSure = SURELY_URL.test(`${element} ${attribute}`)
    if (
      !isSure &&
      !URL_ATTRIBUTE.test(attribute) &&
      !(element === 'meta' && attribute === 'content')
    )
      return

    // A list that goes on from a tag has its next URL after a comma.
    const lead = valueStart === undefined ? '?' : ''
    const pattern = isList ? /[\s,]*(\S*[^\s,])(?:,+|[^,]*)/dg : /^\s*(\S+)/dg
    for (const { 1: url, indices } of (lead + text.slice(start, end)).matchAll(pattern)) {
      const at = start + indices![1]![0] - lead.length
      if ((isSure ? RELATIVE : DOTTED).test(url!)) urls.push({ start: at, end: at + url!.length })
    }
  }

  const after = afterText(place, text, {
    open: (_, offset) => void (valueStart = Math.max(offset, 0)),
    close: (token, end, state) => token === 'value' && addValue(end, state),
  })
  if (stateOf(after).mode === 'value') addValue(text.length, stateOf(after))
  return urls
}

/** `url()` and `@import` in styles, and the imports of a script. */
function inCode(text: string, start: Place): Span[] {
  const urls: Span[] = []
  let place = start
  let read = 0
  for (const { 0: lead, index, groups } of text.matchAll(IN_CODE)) {
    place = afterText(place, text.slice(read, (read = index + 1)))
    const state = stateOf(place)
    const language =
      state.mode === 'value' && state.attribute === 'style' ? 'style' : codeElementAt(state)
    const at = index + lead.length
    const [url] = /^[^\s"')]*/.exec(text.slice(at, at + 2000))!
    const isInCode = language === (groups!.style ? 'style' : 'script')
    if (isInCode && RELATIVE.test(url)) urls.push({ start: at, end: at + url.length })
  }
  return urls
}
