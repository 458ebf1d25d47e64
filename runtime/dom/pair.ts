// Decides which child of the last output each child of the new output continues.

import { attribute, call, isElement, read } from './nodes.ts'
import type { Rendered } from './rendered.ts'

/** Elements that hold state or have a name. In an inert document, no custom element is `:defined`. */
const LANDMARK =
  '[id],input,textarea,select,iframe,video,audio,details,dialog,[contenteditable],:not(:defined)'

/** An element is only ever updated to one of the same kind. So a draft never lands in another field. */
export function kindOf(element: Node): string {
  const tag = read(element, 'localName')
  const id = attribute(element, 'id')
  const field = element as HTMLInputElement
  let kind = `${read(element, 'namespaceURI')} ${tag} ${id || ''} `
  // A button that shows a password changes the type, and must keep the text.
  if (tag === 'input' && field.type !== 'password') kind += field.type === 'text' ? '' : field.type
  // A player does not notice that its `source` has changed.
  if (tag === 'video' || tag === 'audio') kind += field.querySelector('source')?.outerHTML
  // A script that the page has not run yet would run if its text changed.
  if (tag === 'script') kind += field.outerHTML
  if (id) return kind
  if (/^(input|textarea|select)$/.test(tag)) kind += ` ${field.name} `
  if (tag === 'option' || (tag === 'input' && /checkbox|radio/.test(field.type)))
    kind += field.value
  return kind
}

/** Tells wrappers apart by what they wrap: the `div` around a field is not the `div` of a message. */
function byLandmark(element: Node): string {
  if (attribute(element, 'id')) return kindOf(element)
  const landmark = call(element, 'querySelector', LANDMARK)
  return kindOf(element) + (landmark && kindOf(landmark)) + attribute(landmark ?? element, 'src')
}

const byText = (element: Node): string => byLandmark(element) + read(element, 'textContent')

const textsOf = (nodes: Node[]): string =>
  String(nodes.map((node) => read(node, 'textContent')).sort())

const byClass = (element: Node): string => byLandmark(element) + attribute(element, 'class')

/**
 * Each round pairs, in order, the elements that are left and share a key. A careful round passes over a key
 * whose count has changed, because the order does not say which of its elements came or went.
 */
const ROUNDS: [keyOf: (element: Node) => string, isCareful?: boolean][] = [
  [byLandmark, true],
  [byText, true],
  [byClass, true],
  [byLandmark],
  [kindOf],
]

/** Maps each of `after` to the one of `before` that it continues, if any. */
export function pair(before: Rendered[], after: Node[]): Map<Node, Rendered> {
  const pairs = new Map<Node, Rendered>()
  const taken = new Set<Rendered>()
  function take(next: Node, old: Rendered): void {
    pairs.set(next, old)
    taken.add(old)
  }

  for (const [keyOf, isCareful] of ROUNDS) {
    const olds = before.filter((old) => !taken.has(old) && isElement(old.source))
    const news = after.filter((next) => !pairs.has(next) && isElement(next))
    if (!olds.length || !news.length) break
    const groups = groupBy(olds, (old) => keyOf(old.source))
    for (const [key, group] of groupBy(news, keyOf)) {
      const partners = groups.get(key) ?? []
      if (isCareful && partners.length !== group.length) continue
      // Rows with the same texts as before may have been reordered, so leave them to `byText`.
      if (
        isCareful &&
        keyOf === byLandmark &&
        group[1] &&
        textsOf(group) === textsOf(partners.map(({ source }) => source))
      )
        continue
      group.forEach((next, index) => partners[index] && take(next, partners[index]))
    }
  }

  // Text and comments go with the element before them, so that white space never moves on its own.
  const indexes = new Map(before.map((old, index) => [old, index]))
  let index = 0
  for (const next of after) {
    if (pairs.has(next)) index = indexes.get(pairs.get(next)!)! + 1
    else if (!isElement(next)) {
      let old
      while ((old = before[index]) && !taken.has(old) && isElement(old.source)) index++
      if (!old || taken.has(old) || old.source.nodeName !== next.nodeName) continue
      take(next, old)
      index++
    }
  }
  return pairs
}

export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}
