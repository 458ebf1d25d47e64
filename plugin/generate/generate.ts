import { partialsIn, type Node } from '../../runtime/syntax/tree.ts'
import type { DynamicPartials, LinkedTemplate } from '../graph/template.ts'
import { print, TOP, type Code, type SourceMap } from './code.ts'
import { acceptUpdates, templateExpression } from './exports.ts'
import { declareList, keyOf } from './links.ts'
import { propertyName } from './literal.ts'
import { Module, stemOf } from './module.ts'
import type { ModuleRequest, Target } from './target.ts'

export interface Generated {
  code: string
  map: SourceMap
}

/** Gives a template's nodes, with the edits that the options ask for. */
export type NodesOf = (template: LinkedTemplate) => readonly Node[]

/** The module for a template, which also exports the fragments that `@fragments` lists. */
export function generate(
  template: LinkedTemplate,
  nodesOf: NodesOf,
  request: ModuleRequest,
  target: Target,
): Generated {
  const module = new Module(target)
  const hasExports = !request.variant && (request.role === 'page' || !target.isLive)
  const nameOf = (part: LinkedTemplate): string =>
    module.names.global(`${part.fragment ?? stemOf(part.path)} template`)
  const parts = [template, ...(hasExports ? template.exports.values() : [])].map((part) => ({
    part,
    nodes: nodesOf(part),
    name: nameOf(part),
  }))
  // A template that includes itself needs no import. Under hot updates, a page is not its own partial.
  if (!target.hot || request.role === 'partial')
    for (const { part, name } of parts) module.once(keyOf(part, request.variant), () => name)

  const body = parts.flatMap(({ part, nodes, name }): Code[] => {
    const value = templateExpression(module, part, nodes, request)
    const exported = part === template ? 'default' : propertyName(part.fragment!)
    // Without a name, a minifier can put a template that is used once where it is used.
    if (parts.length === 1 && !partialsIn(nodes).length)
      return [[{ text: 'export default ', tag: TOP }, value]]
    return [[{ text: `const ${name} = `, tag: TOP }, value], `export { ${name} as ${exported} }`]
  })
  if (target.hot) body.push(acceptUpdates(module, template, request))

  const { code, mappings } = print([...module.imports, '', ...module.declarations, ...body])
  const sourcesContent = [template.tree.source.text]
  return {
    code,
    map: { version: 3, sources: [template.path], sourcesContent, names: [], mappings },
  }
}

/** The module that finds dynamic partials by name, for all the templates that have the same list. */
export function generateList(
  partials: DynamicPartials,
  variant: string | undefined,
  target: Target,
): string {
  const module = new Module(target)
  const name = declareList(module, partials, variant)
  return print([...module.imports, '', ...module.declarations, `export default ${name}`]).code
}
