// What a section, block or partial may print, as far as contextual escaping needs to know.

import { walk, type Node } from '../../syntax/tree.ts'
import type { MarkupFile } from '../flow.ts'
import { filesOf } from '../placement.ts'
import { safeLinesOf } from '../safe-lines.ts'

/** Whether a file escapes by context, given whether its includer does. */
export function isContextual(
  { directives }: MarkupFile,
  isInherited: boolean | undefined,
): boolean {
  return directives.escape ? directives.escape.text === 'contextual' : !!isInherited
}

/** Whether `test` holds for any of the nodes, or for anything in the partials that they include. */
function someNode(
  nodes: readonly Node[],
  file: MarkupFile,
  test: (node: Node, file: MarkupFile) => boolean,
): boolean {
  const lists = new Map([[nodes, file]])
  let found = false
  for (const [list, owner] of lists) {
    walk(list, (node) => {
      found ||= test(node, owner)
      if (node.type !== 'partial') return
      const target = node.dynamic ? owner.dynamicPartials : owner.partials.get(node.name)
      for (const other of target ? filesOf(target) : []) lists.set(other.tree.nodes, other)
    })
    if (found) break
  }
  return found
}

export function hasText(node: Node, file: MarkupFile, pattern: RegExp): boolean {
  return someNode([node], file, (one) => one.type === 'text' && pattern.test(one.lines.join('')))
}

/** Whether the nodes may print a value that the template's author has not vouched for. */
export function hasData(nodes: readonly Node[], file: MarkupFile): boolean {
  return someNode(nodes, file, (node, owner) => {
    if (!isContextual(owner, true)) return false
    if (node.type !== 'variable') return node.type === 'block'
    return node.escaped && !safeLinesOf(owner.tree).has(node.line)
  })
}
