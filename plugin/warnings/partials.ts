// Tags whose content is lost or garbled because of what is in the file that they include.

import { locate } from '../../runtime/syntax/locate.ts'
import { partialsIn, walk, type PartialNode, type Source } from '../../runtime/syntax/tree.ts'
import {
  blockUnknown,
  contentIgnored,
  escapeInherited,
  type TemplateError,
} from '../diagnostics/catalogue.ts'
import { closest } from '../diagnostics/closest.ts'
import { escapeOf, reachableFrom, type LinkedTemplate } from '../graph/template.ts'

export function partialWarnings(template: LinkedTemplate): TemplateError[] {
  const { source, nodes } = template.tree
  const warnings: TemplateError[] = []
  for (const node of partialsIn(nodes)) {
    const partial = !node.dynamic && template.partials.get(node.name)
    if (!partial) continue
    const isJson = partial.contentType === 'application/json' && !partial.directives.escape
    if (isJson && escapeOf(template) === 'html')
      warnings.push(escapeInherited(locate(source, node), node.name))

    const passed = node.arguments.map(({ name }) => name)
    const isLost = hasOnlyIgnoredContent(node, source)
    const blocks = passed.length || isLost ? blocksIn(partial) : []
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

const blocksByParent = new WeakMap<LinkedTemplate, string[]>()

/** The names of the blocks in a parent and in all that it includes. There are none if one of those is broken. */
export function blocksIn(parent: LinkedTemplate): string[] {
  if (!blocksByParent.has(parent)) {
    const names = new Set<string>()
    const templates = [...reachableFrom([parent])]
    for (const { tree } of templates)
      walk(tree.nodes, (node) => node.type === 'block' && names.add(node.name))
    blocksByParent.set(parent, templates.some(({ error }) => error) ? [] : [...names])
  }
  return blocksByParent.get(parent)!
}
