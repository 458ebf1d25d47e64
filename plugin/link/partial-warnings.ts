// Tags whose content is lost or garbled because of what is in the file that they include.

import {
  blockUnknown,
  contentIgnored,
  escapeInherited,
  type TemplateError,
} from '../../runtime/errors.ts'
import { formatOf } from '../../runtime/escaping/formats.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { partialsIn, walk, type PartialNode, type Source } from '../../runtime/syntax/tree.ts'
import { closest } from '../closest.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { directivesIn } from './directives-in.ts'
import type { Host } from './host.ts'
import { includedBy, linkIncluded, type Linked } from './link.ts'

export async function partialWarnings(
  linked: Linked,
  options: ResolvedOptions,
  host: Host,
): Promise<TemplateError[]> {
  const { source, nodes } = linked.tree
  const warnings: TemplateError[] = []
  for (const node of partialsIn(nodes)) {
    const path = !node.dynamic && linked.partials.get(node.name)
    if (!path) continue
    if (losesItsEscaping(path, linked))
      warnings.push(escapeInherited(locate(source, node), node.name))

    const passed = node.arguments.map(({ name }) => name)
    const isLost = hasOnlyIgnoredContent(node, source)
    const blocks = passed.length || isLost ? await blocksIn(path, passed, options, host) : []
    if (isLost && blocks.length) warnings.push(contentIgnored(locate(source, node)))
    const unfilled = blocks.filter((name) => !passed.includes(name))
    // Pages often pass blocks that only some of their layouts have, so only a near miss counts.
    for (const block of node.arguments) {
      const guess = !blocks.includes(block.name) && closest(block.name, unfilled)
      if (guess) warnings.push(blockUnknown(locate(source, block), block.name, node.name, guess))
    }
  }
  return warnings
}

/** The tree keeps nothing of a parent's body but its arguments, so this reads the text. */
function hasOnlyIgnoredContent(node: PartialNode, { text }: Source): boolean {
  const [, open] = /^(.+?)\s*<\s*$/s.exec(text.slice(node.start, node.nameStart)) ?? []
  if (!open || node.arguments.length) return false
  const body = text.slice(node.end).trimStart()
  return !(body.startsWith(open) && /^\s*[/!=]/.test(body.slice(open.length)))
}

function losesItsEscaping(path: string, includer: Linked): boolean {
  return (
    includer.escape === 'html' &&
    formatOf(path).escape === 'json' &&
    !directivesIn(path, /@escape/)?.escape
  )
}

/** The blocks of a file and of all that it includes, or as many as it takes to find the `wanted` ones. */
async function blocksIn(
  start: string,
  wanted: readonly string[],
  options: ResolvedOptions,
  host: Host,
): Promise<string[]> {
  const blocks = new Set<string>()
  const paths = new Set([start])
  for (const path of paths) {
    const linked = await linkIncluded(path, options, host)
    if (!linked) return []
    walk(linked.tree.nodes, (node) => node.type === 'block' && blocks.add(node.name))
    if (blocks.size && wanted.every((name) => blocks.has(name))) break
    for (const next of includedBy(linked)) paths.add(next)
  }
  return [...blocks]
}
