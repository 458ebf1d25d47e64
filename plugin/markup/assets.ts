// The `assets` option: replaces a relative URL with that of the bundler's copy of the file.

import { posix } from 'node:path'
import { isFile } from '../../runtime/files/read.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import type { Node } from '../../runtime/syntax/tree.ts'
import {
  assetDynamic,
  assetNotFound,
  assetUncompiled,
  type Location,
  type TemplateError,
} from '../diagnostics/catalogue.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import { absolute } from '../paths.ts'
import type { Edit } from './edits.ts'
import { findReferences, type Reference } from './references.ts'

/** Browsers refuse a data URL in these, or a Content-Security-Policy does. */
const NEVER_INLINE = /^(link|script|use|object|embed|track)$/
const NEEDS_COMPILING = /\.([cm]?ts|[jt]sx|vue|svelte)$/

/** `isFiltered` says that contextual escaping may judge an attribute that holds a tag. It refuses data URLs. */
export function assetEdits(template: LinkedTemplate, isFiltered: boolean): Map<Node, Edit[]> {
  const edits = new Map<Node, Edit[]>()
  for (const reference of findReferences(template)) {
    const { node, start, end, element, suffix, tagIn, isQuoted, isBesideTag } = reference
    const path = resolve(reference, template)
    if (path instanceof Error && !tagIn) throw path
    if (typeof path !== 'string') continue

    // A query or a fragment would become part of a data URL's content.
    const isBare = !suffix && !tagIn && !(isFiltered && isBesideTag)
    const asset = { path, inline: isBare && !NEVER_INLINE.test(element) }
    const quote = isQuoted || isBesideTag ? '' : '"'
    if (!edits.has(node)) edits.set(node, [])
    edits.get(node)!.push({ start, end, parts: [quote, asset, suffix + quote] })
  }
  return edits
}

/** A URL with a tag may be one that a server answers, as `./thumbnail?id={{id}}` is. So it fails no build. */
export function assetWarnings(template: LinkedTemplate): TemplateError[] {
  return (template.bundlesAssets ? findReferences(template) : [])
    .filter(({ tagIn }) => tagIn)
    .map((reference) => resolve(reference, template))
    .filter((path) => path instanceof Error)
}

/** The file's path, or the reason why it cannot be bundled. Gives nothing for a link that leads to a page. */
function resolve(
  reference: Reference,
  template: LinkedTemplate,
): string | TemplateError | undefined {
  const { node, start, end, file, element, tagIn, isOptional } = reference
  const { source } = template.tree
  const written = (): string => node.lines.join('').slice(start, end)

  function at(): Location {
    // The node's text may lack the source's indentation, so count the URL's repeats and not characters.
    const url = written()
    let offset = node.start - url.length
    for (const _ of node.lines.join('').slice(0, start).split(url))
      offset = Math.max(node.start, source.text.indexOf(url, offset + url.length))
    return locate(source, { start: offset, end: offset + url.length })
  }

  if (tagIn === 'path') return isOptional ? undefined : assetDynamic(at())
  const path = absolute(posix.dirname(template.path), file)
  template.lookedAt.paths.add(path)
  if (!isFile(path)) {
    const shown = posix.join(posix.dirname(source.file), file)
    return isOptional ? undefined : assetNotFound(at(), written(), shown)
  }
  // The dev server would compile the script, so the fault would first show in production.
  if (element === 'script' && NEEDS_COMPILING.test(path)) return assetUncompiled(at(), written())
  return path
}
