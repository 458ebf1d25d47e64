// Finds the relative URLs with which a template's HTML loads files.

import { decodeHTMLAttribute } from 'entities/decode'
import { isRelative } from '../../runtime/files/partial-paths.ts'
import { stateOf, TEXT, type Place, type PlaceState } from '../../runtime/markup/place.ts'
import { findPlaces } from '../../runtime/markup/placement.ts'
import { afterText } from '../../runtime/markup/tokenizer.ts'
import { walk, type Span, type TextNode } from '../../runtime/syntax/tree.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import { Neighbours } from './neighbours.ts'

const ATTRIBUTES = new Map([
  ['audio', ['src']],
  ['embed', ['src']],
  ['image', ['href', 'xlink:href']],
  ['img', ['src', 'srcset']],
  ['input', ['src']],
  ['link', ['href', 'imagesrcset']],
  ['object', ['data']],
  ['script', ['src']],
  ['source', ['src', 'srcset']],
  ['track', ['src']],
  ['use', ['href', 'xlink:href']],
  ['video', ['src', 'poster']],
])

/** The words of `rel` with which a link loads a file. */
const LOADS_FILE =
  /^(stylesheet(\/.+)?|manifest|(module)?preload|(.+-)?icon(-.+)?|apple-touch-startup-image|image_src|compression-dictionary)$/

/** A relative URL, as far as one text node holds it. The span counts the characters of the node's `lines`. */
export interface Reference extends Span {
  node: TextNode
  element: string
  isQuoted: boolean
  /** The path, with character references and percent-encoding undone. */
  file: string
  /** The query and the fragment, as they are written. */
  suffix: string
  /** Set if a Mustache tag comes before the URL's end. It is in the `suffix` if it cannot change the path. */
  tagIn: 'path' | 'suffix' | undefined
  /** Whether the attribute's value holds a Mustache tag, in this URL or in another. */
  isBesideTag: boolean
  /** Set for a link that may lead to a page as well as to a file. */
  isOptional?: boolean
}

/** A piece of an attribute's value: all of it, or what stands before, between or after Mustache tags. */
interface Piece extends Span {
  node: TextNode
  text: string
  state: PlaceState
  isFirst: boolean
  isLast: boolean
}

export function findReferences(template: LinkedTemplate): Reference[] {
  // A file's assets are the same wherever it is included.
  const { before } = findPlaces(template, { places: [TEXT], fills: {} })
  const neighbours = new Neighbours(template.tree.nodes)
  const found: Reference[] = []
  // A link's `rel` may come after its `href`, and after a Mustache tag.
  let pieces: Piece[] = []

  function endTag(): void {
    const references = pieces.flatMap((piece) =>
      referencesIn(piece, before(piece.node), neighbours),
    )
    const loads = references[0]?.element === 'link' ? linkLoadsFile(pieces) : 'yes'
    if (loads !== 'no')
      for (const reference of references) found.push({ ...reference, isOptional: loads !== 'yes' })
    pieces = []
  }

  walk(template.tree.nodes, (node) => {
    const [place] = node.type === 'text' ? before(node) : []
    if (node.type !== 'text' || !place) return
    const text = node.lines.join('')
    let start = 0
    let isFirst = false

    const addPiece = (end: number, state: PlaceState, isLast: boolean): void => {
      if (state.frozen === 'frozen' || !ATTRIBUTES.has(state.element)) return
      const piece = { node, start, end, isFirst, isLast }
      pieces.push({ ...piece, text: text.slice(start, end), state: { ...state } })
    }
    const after = afterText(place, text, {
      tag: endTag,
      open(_, offset) {
        start = offset
        isFirst = true
      },
      close: (token, end, state) => token === 'value' && addPiece(end, state, true),
    })
    if (stateOf(after).mode === 'value') addPiece(text.length, stateOf(after), false)
  })
  endTag()
  return found
}

function linkLoadsFile(pieces: readonly Piece[]): 'yes' | 'no' | 'maybe' {
  const rel = pieces.filter(({ state }) => state.attribute === 'rel')
  const words = rel.flatMap(({ text }) => decodeHTMLAttribute(text).toLowerCase().split(/\s+/))
  if (words.some((word) => LOADS_FILE.test(word))) return 'yes'
  const isKnown = rel.length && rel.every(({ isFirst, isLast }) => isFirst && isLast)
  return isKnown && !words.includes('prefetch') ? 'no' : 'maybe'
}

function referencesIn(piece: Piece, places: Place[], neighbours: Neighbours): Reference[] {
  const { node, text, state, isFirst, isLast } = piece
  const { element, attribute, quote } = state
  if (!ATTRIBUTES.get(element)!.includes(attribute)) return []
  const isList = attribute.endsWith('srcset')
  // As in `src="{{^photo}}./default.png{{/photo}}"`, a URL may start after a section's tag.
  const startsUrl =
    isFirst ||
    ((isList || places.some((place) => stateOf(place).url === 'start')) &&
      neighbours.before(node).every((text) => text && /[,="']$/.test(text.trimEnd())))
  const pathEnd = isList ? /^(,?\s|["'?#])/ : quote ? /^(\s*["']|[?#])/ : /^[\s>?#]/
  const endsPath = (): boolean => neighbours.after(node).every((text) => text && pathEnd.test(text))

  return urlsIn(text, isList, startsUrl).flatMap(([start, end]): Reference | [] => {
    const url = text.slice(start, end)
    if (!isRelative(decodeHTMLAttribute(url))) return []
    const cut = endOfPath(url)
    const isWhole = isLast || (isList && end < text.length)
    const hasWholePath = isWhole || cut < url.length || endsPath()
    return {
      node,
      start: piece.start + start,
      end: piece.start + end,
      element,
      isQuoted: !!quote,
      file: decodePath(url.slice(0, cut)),
      suffix: url.slice(cut),
      tagIn: isWhole ? undefined : hasWholePath ? 'suffix' : 'path',
      isBesideTag: !isFirst || !isLast,
    }
  })
}

/** Unless `startsUrl` is set, the text goes on with a URL that started earlier, which is left out. */
function urlsIn(text: string, isList: boolean, startsUrl: boolean): [number, number][] {
  // In a set, a URL ends at a space or at the commas that end it, and its descriptors end at a comma.
  const pattern = isList ? /[\s,]*(\S*[^\s,])(?:,+|[^,]*)/dg : /\s*(\S(?:.*\S)?)/dgs
  const earlier = startsUrl ? '' : '?'
  return Array.from((earlier + text).matchAll(pattern), ({ indices }): [number, number] => {
    const [start, end] = indices![1]!
    return [start - earlier.length, end - earlier.length]
  }).slice(earlier.length)
}

/** The `#` of `&#38;` starts no fragment, and `&quest;` starts a query. */
function endOfPath(url: string): number {
  for (const { 0: found, index } of url.matchAll(/&#(\d+|x[\da-f]+);?|&\w+;|[?#]/gi))
    if (/^[?#]/.test(decodeHTMLAttribute(found))) return index
  return url.length
}

function decodePath(path: string): string {
  // Browsers skip tabs and line ends in a URL.
  const text = decodeHTMLAttribute(path).replace(/[\t\n\r]/g, '')
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
