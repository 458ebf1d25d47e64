// Under contextual escaping, an edit to one file can change how another must be escaped. For example, a
// layout moves a block into an `href`. So a page is re-read together with all that it includes. Node only.

import { escapeByContext } from '../markup/contextual/escape.ts'
import type { MarkupFile } from '../markup/flow.ts'
import { isHtmlFile } from '../markup/html-file.ts'
import { FROZEN_TEXT, PLAIN } from '../markup/place.ts'
import type { Placement } from '../markup/placement.ts'
import type { FindPartial, Includable, Render } from '../partials/inclusion.ts'
import { splitFragment, withFragment } from '../syntax/fragments.ts'
import { mapNodes, type PartialNode } from '../syntax/tree.ts'
import { RereadFile, type Address, type Origin, type Settings } from './reread-file.ts'

/** What the address was built from, or else the address alone. */
export type OriginAt = (address: Address) => Origin

interface PageFile extends MarkupFile {
  source: RereadFile
  partials: Map<string, PageFile>
  dynamicPartials: Map<string, PageFile>
  /** By the placement, as JSON. */
  placed: Map<string, Includable>
}

/** The addresses that a built template includes directly. */
export function includedBy({ paths = [], dynamicPaths = [] }: Origin): Address[] {
  return [
    ...paths.map(([name, path]) => ({ path, fragment: splitFragment(name)[1] })),
    ...dynamicPaths.map(([, path]) => ({ path })),
  ]
}

/** `onRead` is told of each path before the file is read. */
export function rereadPage(
  page: Address,
  originAt: OriginAt,
  settings: Settings,
  onRead: (path: string) => void,
): Render {
  const files = new Map<string, PageFile>()
  const unlinked: [PageFile, Origin][] = []

  function fileAt(address: Address): PageFile {
    const key = withFragment(address.path, address.fragment)
    if (!files.has(key)) {
      onRead(address.path)
      const origin = originAt(address)
      const source = new RereadFile(origin, settings)
      const { tree, directives, rules } = source
      const isHtml = isHtmlFile(address.path, directives)
      const links = { partials: new Map(), dynamicPartials: new Map(), placed: new Map() }
      files.set(key, { source, tree, directives, rules, isHtml, ...links })
      unlinked.push([files.get(key)!, origin])
    }
    return files.get(key)!
  }

  const root = fileAt(page)
  for (const [file, { paths, dynamicPaths = [] }] of unlinked) {
    for (const [name, found] of file.source.named) {
      const built = { path: new Map(paths).get(name)!, fragment: splitFragment(name)[1] }
      file.partials.set(name, fileAt(found === 'built' ? built : found))
    }
    for (const [name, path] of dynamicPaths) file.dynamicPartials.set(name, fileAt({ path }))
  }

  const placement: Placement = { places: [root.isHtml ? FROZEN_TEXT : PLAIN], fills: {} }
  if (settings.contextual && root.isHtml) placement.contextual = true
  return place(root, JSON.stringify(placement)).render
}

/** A tag's `variant` is the placement that it gives, as JSON. */
function place(file: PageFile, variant: string): Includable {
  if (!file.placed.has(variant)) {
    const { nodes, placements } = escapeByContext(file, JSON.parse(variant) as Placement)
    const withVariants = mapNodes(nodes, (node, original) => {
      const inner = placements.get(original as PartialNode)
      return [inner ? { ...(node as PartialNode), variant: JSON.stringify(inner) } : node]
    })
    // A tag in a lambda's result has no variant, and is placed as this file is.
    const finder =
      (choices: ReadonlyMap<string, PageFile>): FindPartial =>
      (name, inner = variant) =>
        choices.has(name) ? place(choices.get(name)!, inner) : undefined
    const render = file.source.interpret(
      withVariants,
      finder(file.partials),
      finder(file.dynamicPartials),
    )
    file.placed.set(variant, { file: file.tree.source.file, render })
  }
  return file.placed.get(variant)!
}
