import { posix } from 'node:path'
import { isRelative } from '../../runtime/files/partial-paths.ts'
import { isFile } from '../../runtime/files/read.ts'
import { stateOf, TEXT, type PlaceState } from '../../runtime/markup/place.ts'
import { findPlaces } from '../../runtime/markup/placement.ts'
import { afterText } from '../../runtime/markup/tokenizer.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { walk, type Node, type Span, type TextNode } from '../../runtime/syntax/tree.ts'
import { assetNotFound, assetUncompiled, type Location } from '../diagnostics/catalogue.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import { absolute, fromRoot } from '../paths.ts'
import type { Edit } from './edits.ts'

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

/** These links lead to pages, not to files. */
const NAVIGATION = /^(alternate|author|canonical|help|license|me|next|prev|search)$/i
/** Browsers refuse a data URL in these, or a Content-Security-Policy does. */
const NEVER_INLINE = /^(link|script|use|object|embed|track)$/
const NEEDS_COMPILING = /\.([cm]?ts|[jt]sx|vue|svelte)$/

/** A relative URL in a text node. */
interface Reference extends Span {
  node: TextNode
  url: string
  element: string
  needsQuotes: boolean
}

/** The edits that replace each static relative URL with its asset. */
export function findAssets(template: LinkedTemplate, root: string): Map<Node, Edit[]> {
  const edits = new Map<Node, Edit[]>()
  for (const reference of findReferences(template)) {
    if (!edits.has(reference.node)) edits.set(reference.node, [])
    edits.get(reference.node)!.push(editFor(reference, template, root))
  }
  return edits
}

function findReferences(template: LinkedTemplate): Reference[] {
  // A file's assets are the same wherever it is included.
  const { before } = findPlaces(template, { places: [TEXT], fills: {} })
  const found: Reference[] = []
  // A link's `rel` may come after its `href`, and after a Mustache tag.
  let tag = { references: [] as Reference[], rel: '' }

  function endTag(): void {
    if (!NAVIGATION.test(tag.rel.trim())) found.push(...tag.references)
    tag = { references: [], rel: '' }
  }

  walk(template.tree.nodes, (one) => {
    const [place] = one.type === 'text' ? before(one) : []
    if (one.type !== 'text' || !place) return
    const node = one
    const text = node.lines.join('')
    let valueStart = 0
    let isContinued = true

    /** `isWhole` is false where a Mustache tag comes before the end of the value. */
    function readValue(end: number, state: PlaceState, isWhole: boolean): void {
      const { element, attribute, quote, frozen } = state
      const value = text.slice(valueStart, end)
      if (attribute === 'rel') tag.rel += ` ${value}`
      if (frozen || !ATTRIBUTES.get(element)?.includes(attribute)) return
      for (const [from, to] of urlsIn(attribute, value).slice(isContinued ? 1 : 0)) {
        const url = value.slice(from, to)
        const span = { start: valueStart + from, end: valueStart + to }
        if (isRelative(url) && (isWhole || (attribute.endsWith('srcset') && to < value.length)))
          tag.references.push({ ...span, node, url, element, needsQuotes: !quote })
      }
    }

    const after = afterText(place, text, {
      tag: endTag,
      open(_, offset) {
        valueStart = offset
        isContinued = false
      },
      close: (part, end, state) => part === 'value' && readValue(end, state, true),
    })
    if (stateOf(after).mode === 'value') readValue(text.length, stateOf(after), false)
  })
  endTag()
  return found
}

function editFor(reference: Reference, template: LinkedTemplate, root: string): Edit {
  const { node, url, element, needsQuotes, start, end } = reference
  const [, file = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(url)!
  const path = absolute(posix.dirname(template.path), decode(file))
  template.lookedAt.paths.add(path)

  function at(): Location {
    const { source } = template.tree
    const start = Math.max(node.start, source.text.indexOf(url, node.start))
    return locate(source, { start, end: start + url.length })
  }
  if (!isFile(path)) throw assetNotFound(at(), url, fromRoot(root, path))
  // The dev server would compile the script, so the fault would first show in production.
  if (element === 'script' && NEEDS_COMPILING.test(path)) throw assetUncompiled(at(), url)

  const asset = { path, inline: !suffix && !NEVER_INLINE.test(element) }
  const quote = needsQuotes ? '"' : ''
  return { start, end, parts: [quote, asset, suffix + quote] }
}

function urlsIn(attribute: string, value: string): [start: number, end: number][] {
  // In a set, a URL ends at a space or at the commas that end it, and its descriptors end at a comma.
  const pattern = attribute.endsWith('srcset')
    ? /[\s,]*(\S*[^\s,])(?:,+|[^,]*)/dg
    : /\s*(\S(?:.*\S)?)/dgs
  return Array.from(value.matchAll(pattern), ({ indices }) => indices![1]!)
}

function decode(file: string): string {
  const text = file.replaceAll('&amp;', '&')
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
