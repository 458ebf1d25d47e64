import { escapeUrl } from '../../escaping/escapers.ts'
import * as filters from '../../escaping/filters.ts'
import type { FilterNode, Node } from '../../syntax/tree.ts'

export type FilterName = Exclude<keyof typeof filters, 'URL_ATTRIBUTE'> | 'escapeUrl'

const FILTERS = { ...filters, escapeUrl }

export function filterNode(name: FilterName, children: Node[]): FilterNode {
  const { start } = children[0]!
  const apply = FILTERS[name]
  return { type: 'filter', name, apply, children, start, end: children.at(-1)!.end }
}
