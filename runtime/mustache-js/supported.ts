import { contextualUnsupported, engineUnsupported } from '../errors.ts'
import { readDirectives } from '../syntax/directives.ts'
import { splitFragment } from '../syntax/fragments.ts'
import { locate } from '../syntax/locate.ts'
import { isTransform, type Rules } from '../syntax/rules.ts'
import { pathOf, walk, type Node, type Tree } from '../syntax/tree.ts'
import { ENTRIES } from '../values/entries.ts'
import { kindOf } from '../values/special-names.ts'

/** Throws at the first thing that mustache.js would quietly render in another way. */
export function assertSupported(tree: Tree, settings: Rules & { formatter?: unknown }): void {
  const { source, nodes } = tree
  const {
    fragments: [exported],
    escape,
  } = readDirectives(tree)
  if (escape?.text === 'contextual')
    throw contextualUnsupported(locate(source, escape), 'mustache.js')
  if (exported) throw engineUnsupported(locate(source, exported), 'fragments')
  const setting = settings.strict ? 'strict mode' : settings.formatter ? 'formatter' : undefined
  if (setting) throw engineUnsupported(locate(source, { start: 0, end: 0 }), setting)
  walk(nodes, (node) => {
    const isTransformed = node.type === 'section' && isTransform(settings, node.name)
    const feature = isTransformed ? 'transforms' : missingFeature(node, source.text)
    if (feature) throw engineUnsupported(locate(source, node), feature)
  })
}

function missingFeature(node: Node, text: string): string | undefined {
  if (node.type === 'text') return undefined
  if (node.type === 'block') return 'blocks'
  if (node.type === 'partial') {
    if (node.dynamic) return 'dynamic partials'
    if (splitFragment(node.name)[1]) return 'fragments'
    return /<\s*$/.test(text.slice(node.start + 1, node.nameStart)) ? 'parents' : undefined
  }
  const path = pathOf(node.name)
  if (path.includes(ENTRIES)) return `"${ENTRIES}"`
  const [first] = path
  const isOurs = first === 'this' || kindOf(first) === 'loopKey' || kindOf(first) === 'renderKey'
  return isOurs ? `"${first}"` : undefined
}
