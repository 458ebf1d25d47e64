// Finds each `{{@key}}` that can render inside a loop over `@entries`, in its own file or in another.

import { pathOf, type Node, type Tag } from '../../runtime/syntax/tree.ts'
import { ENTRIES } from '../../runtime/values/entries.ts'
import { isEntryKey } from '../diagnostics/foreign-syntax.ts'
import { reachableFrom, type LinkedTemplate } from '../graph/template.ts'

export type TagTest = (template: LinkedTemplate, tag: Tag) => boolean

/** A file and its fragments are separate templates, so a tag is known by its place. */
const placeOf = ({ path }: LinkedTemplate, { start }: Tag): string => `${start} ${path}`

export function findKeysInLoops(templates: readonly LinkedTemplate[]): TagTest {
  const keys = new Set<string>()
  const includedInLoop = new Set<LinkedTemplate>()
  /** For a block's name, the templates that have such a block in a loop. */
  const blocksInLoop = new Map<string, Set<LinkedTemplate>>()
  let hasNewBlock = true

  function visit(template: LinkedTemplate, nodes: readonly Node[], inLoop: boolean): void {
    for (const node of nodes) {
      if (inLoop && 'line' in node && isEntryKey(node.name)) keys.add(placeOf(template, node))
      if (node.type === 'section') {
        const isLoop = !node.inverted && pathOf(node.name).at(-1) === ENTRIES
        visit(template, node.children, inLoop || isLoop)
      } else if (node.type === 'block') {
        if (inLoop) noteBlock(template, node.name)
        visit(template, node.children, inLoop)
      } else if (node.type === 'partial') {
        const { partials, dynamicPartials } = template
        const targets = node.dynamic ? dynamicPartials.values() : [partials.get(node.name)]
        if (inLoop) for (const target of targets) if (target) includedInLoop.add(target)
        for (const { name, children } of node.arguments)
          visit(template, children, inLoop || fillsLoop(template, name))
      }
    }
  }

  function noteBlock(template: LinkedTemplate, name: string): void {
    const owners = blocksInLoop.get(name) ?? new Set()
    hasNewBlock ||= !owners.has(template)
    blocksInLoop.set(name, owners.add(template))
  }

  function fillsLoop(template: LinkedTemplate, name: string): boolean {
    const owners = blocksInLoop.get(name)
    return !!owners && [...reachableFrom([template])].some((other) => owners.has(other))
  }

  // An argument may be visited before the block that it fills, so repeat until no block is new.
  while (hasNewBlock) {
    hasNewBlock = false
    for (const template of templates) visit(template, template.tree.nodes, false)
    for (const template of includedInLoop) visit(template, template.tree.nodes, true)
  }
  return (template, tag) => keys.has(placeOf(template, tag))
}
