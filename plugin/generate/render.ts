// Chooses how a template renders: as compiled code in one of two shapes, or from its text.

import type { Node } from '../../runtime/syntax/tree.ts'
import { mayHaveBlock, mayRecurse } from '../graph/reach.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import type { Asset } from '../markup/edits.ts'
import type { Code } from './code.ts'
import { writeExpression } from './expressions.ts'
import * as links from './links.ts'
import { literal, propertyName } from './literal.ts'
import { stemOf, type Helper, type Module } from './module.ts'
import { writeStatements } from './statements.ts'
import { Tags } from './tags.ts'

/** Closures that nest more deeply than this overflow the stack of a bundler's parser. */
const MAX_NESTED_CLOSURES = 32
/** Each section around a recursive tag takes two stack frames at each of up to 500 levels. */
const MAX_CLOSURES_AROUND_RECURSION = 4

/** An expression for the `Render` of a template's `nodes`, compiled. */
export function compiledRender(
  module: Module,
  template: LinkedTemplate,
  nodes: readonly Node[],
): Code {
  const { favours, isLive } = module.target
  // The argument of a block may recurse, and this template cannot tell.
  const isInRecursion = mayRecurse(template) || mayHaveBlock(template)
  const callLimit = isInRecursion ? MAX_CLOSURES_AROUND_RECURSION : MAX_NESTED_CLOSURES
  const isSmall = favours === 'size' && !isLive && fitsClosures(nodes, callLimit, 0)
  const writeRender = isSmall ? writeExpression : writeStatements
  const word = template.fragment ?? stemOf(template.path)
  return writeRender(new Tags(module, template, nodes, writeRender), nodes, word)
}

function fitsClosures(nodes: readonly Node[], callLimit: number, depth: number): boolean {
  return nodes.every((node) => {
    if (node.type === 'text' || node.type === 'variable') return true
    if (depth > (node.type === 'section' ? MAX_NESTED_CLOSURES : callLimit)) return false
    // An argument is a function of its own.
    if (node.type === 'partial')
      return node.arguments.every(({ children }) => fitsClosures(children, callLimit, 0))
    return fitsClosures(node.children, callLimit, depth + 1)
  })
}

/** An expression for a `Render` that holds the template's text, for the interpreter or for mustache.js. */
export function textRender(module: Module, template: LinkedTemplate, nodes: readonly Node[]): Code {
  const { mustacheJs, streaming } = module.target
  const { tree, fragment } = template
  const source = module.once(tree.source, () => module.declare('source', literal(tree.source.text)))
  const unit = links.declareUnit(module, template, nodes, literal(tree.source.file))
  if (mustacheJs)
    return module.pure('withMustacheJs', module.import(mustacheJs, 'mustache js'), source, unit)

  // The parser would not make the build's edits again, so edited nodes are written out.
  const edited = nodes === tree.nodes ? undefined : `() => ({ nodes: ${dataOf(module, nodes)} })`
  const parser =
    fragment === undefined ? undefined : module.pure('fragmentParser', literal(fragment))
  return module.pure(
    streaming ? 'interpretWritable' : 'interpretText',
    source,
    unit,
    edited ?? parser,
  )
}

function dataOf(module: Module, value: unknown): string {
  if (typeof value === 'string') return literal(value)
  // The `apply` of a filter node.
  if (typeof value === 'function') return module.helper(value.name as Helper)
  if (typeof value !== 'object' || !value) return String(value)
  if (Array.isArray(value)) return `[${value.map((item) => dataOf(module, item)).join(', ')}]`
  if ('asset' in value)
    return `{ type: 'text', lines: [${links.assetUrl(module, value.asset as Asset)}] }`
  const fields = Object.entries(value).map(
    ([key, one]) => `${propertyName(key)}: ${dataOf(module, one)}`,
  )
  return `{ ${fields.join(', ')} }`
}
