import { posix } from 'node:path'
import { assetNotFound, assetUncompiled, type Location } from '../../runtime/errors.ts'
import { isRelative } from '../../runtime/files/partial-paths.ts'
import { isFile } from '../../runtime/files/read.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import type { Span } from '../../runtime/syntax/tree.ts'
import type { Host } from '../link/host.ts'
import type { Linked } from '../link/link.ts'
import { absolute, fromRoot } from '../paths.ts'
import type { Markup } from './analyse.ts'
import type { Edit } from './edits.ts'
import type { Attribute, HtmlTag } from './tokenize.ts'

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

/** Replaces each static relative URL with its asset. */
export function assetEdits(markup: Markup, linked: Linked, root: string, host: Host): Edit[] {
  const { html, tags, placed } = markup
  const textOf = ({ start, end }: Span): string => html.slice(start, end)
  const texts = placed.filter(({ node }) => node.type === 'text')

  function holdsAssets({ name, attributes }: HtmlTag, attribute: Attribute): boolean {
    const rel = attributes.find((one) => one.name === 'rel')
    return (
      !!ATTRIBUTES.get(name)?.includes(attribute.name) &&
      !(rel && NAVIGATION.test(textOf(rel.value)))
    )
  }

  function edit(tag: HtmlTag, { quote }: Attribute, span: Span): Edit[] {
    const url = textOf(span)
    if (!isRelative(url) || markup.hasTag(span)) return []
    const { node, inLambda } = texts.find(({ end }) => end >= span.end)!
    if (inLambda) return []

    const [, file = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(url)!
    const path = absolute(posix.dirname(linked.path), decode(file))
    host.watchPath?.(path)
    function at(): Location {
      const { source } = linked.tree
      const start = Math.max(node.start, source.text.indexOf(url, node.start))
      return locate(source, { start, end: start + url.length })
    }
    if (!isFile(path)) throw assetNotFound(at(), url, fromRoot(root, path))
    // The dev server would compile it, so the fault would first show in production.
    if (tag.name === 'script' && NEEDS_COMPILING.test(path)) throw assetUncompiled(at(), url)
    const asset = { path, inline: !suffix && !NEVER_INLINE.test(tag.name) }
    const around = quote ? '' : '"'
    return [{ ...span, parts: [around, asset, suffix + around] }]
  }

  return tags.flatMap((tag) =>
    tag.attributes
      .filter((attribute) => holdsAssets(tag, attribute))
      .flatMap((attribute) =>
        urlsIn(attribute, textOf(attribute.value)).flatMap((span) => edit(tag, attribute, span)),
      ),
  )
}

function urlsIn({ name, value }: Attribute, text: string): Span[] {
  // In a set, a URL ends at a space or at the commas that end it, and its descriptors at a comma.
  const pattern = name.endsWith('srcset')
    ? /[\s,]*(\S*[^\s,])(?:,+|[^,]*)/dg
    : /\s*(\S(?:.*\S)?)/dgs
  return Array.from(text.matchAll(pattern), ({ indices }) => ({
    start: value.start + indices![1]![0],
    end: value.start + indices![1]![1],
  }))
}

function decode(file: string): string {
  const text = file.replaceAll('&amp;', '&')
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
