// The blocks and the arguments that belong together, across files.

import { partialsIn, walk, type BlockNode, type PartialNode } from '../../../runtime/syntax/tree.ts'
import { reachableFrom, type LinkedTemplate } from '../../graph/template.ts'
import { inFile } from '../cursor.ts'
import { findTags, nameSpan, withPartner } from '../tags.ts'
import type { FileSpan } from '../typescript/service.ts'

export interface BlockSite {
  template: LinkedTemplate
  node: BlockNode
  /** Set for an argument: the parent tag that it is in. */
  parent: PartialNode | undefined
}

export function blockSites(template: LinkedTemplate, name: string): BlockSite[] {
  const parents = partialsIn(template.tree.nodes)
  const sites: BlockSite[] = []
  walk(template.tree.nodes, (node) => {
    if (node.type !== 'block' || node.name !== name) return
    sites.push({ template, node, parent: parents.find((one) => one.arguments.includes(node)) })
  })
  return sites
}

/** The blocks that an argument fills. A block that is no argument stands for itself and its namesakes. */
export function filledBy({ template, node, parent }: BlockSite): BlockSite[] {
  const named = parent && !parent.dynamic && template.partials.get(parent.name)
  const parents = parent?.dynamic ? template.dynamicPartials.values() : named ? [named] : []
  const files = parent ? [...reachableFrom(parents)] : [template]
  return files.flatMap((file) => blockSites(file, node.name)).filter((site) => !site.parent)
}

/** The blocks that a site fills, and every argument among `templates` that fills any of them. */
export function relatedTo(site: BlockSite, templates: readonly LinkedTemplate[]): BlockSite[] {
  const blocks = filledBy(site)
  const paths = new Set(blocks.map(({ template }) => template.path))
  const given = templates
    .flatMap((template) => blockSites(template, site.node.name))
    .filter(
      (other) => other.parent && filledBy(other).some(({ template }) => paths.has(template.path)),
    )
  return blocks.length ? [...blocks, ...given] : [site]
}

/** The name in the opening tag, and then the one in the closing tag. */
export function namesOf({ template, node }: BlockSite): FileSpan[] {
  const tag = findTags(template.parsed.source.text).find(({ start }) => start === node.start)
  const spans = tag ? withPartner(tag, nameSpan(tag)) : []
  return spans.map((span) => ({ ...inFile(template, span), file: template.path }))
}
