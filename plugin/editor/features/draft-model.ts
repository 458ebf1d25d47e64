// Writes a `@model` for a template that has none. The type that the declaration files infer accepts
// every shape that would render. This one picks the likeliest shape, so that a person can read and edit it.

import { isLambda, isTransform } from '../../../runtime/syntax/rules.ts'
import {
  argumentsOf,
  pathOf,
  walk,
  type Node,
  type SectionNode,
} from '../../../runtime/syntax/tree.ts'
import { kindOf } from '../../../runtime/values/special-names.ts'
import type { LinkedTemplate } from '../../graph/template.ts'

const CONDITION = /^(is|has|show|can|should)([A-Z_-]|$)/
const PLURAL = /([^su]s|list|children|people|data)$/i

/** How a value is used. */
interface Shape {
  keys: Map<string, Shape>
  isPrinted?: boolean
  isTested?: boolean
  isList?: boolean
  lambda?: 'section' | 'variable'
  /** The shape of the values in `@entries`. */
  entries?: Shape
}

interface Scope {
  file: LinkedTemplate
  /** The contexts, innermost last, each with the name of its section. */
  stack: [name: string, shape: Shape][]
  /** The block arguments, each of which takes the place of a block. */
  given: ReadonlyMap<string, (scope: Scope) => void>
}

export function draftModel(template: LinkedTemplate): string {
  const model = newShape()
  const followed = new Map<LinkedTemplate, Set<Shape>>()
  const open = new Set([template])
  visit(template.tree.nodes, { file: template, stack: [['', model]], given: new Map() })
  return `{{! @model ${model.keys.size || model.isPrinted ? typeOf(model, '') : '{}'} }}`

  function visit(nodes: readonly Node[], scope: Scope): void {
    const { file, stack, given } = scope
    for (const node of nodes) {
      if (node.type === 'variable') {
        const shape = shapeOf(node.name, scope)
        if (isLambda(file.rules, node.name)) shape.lambda = 'variable'
        else shape.isPrinted = true
      } else if (node.type === 'section') visitSection(node, scope)
      else if (node.type === 'block')
        (given.get(node.name) ?? ((at) => visit(node.children, at)))(scope)
      else if (node.type === 'partial' && node.dynamic) shapeOf(node.name, scope).isPrinted = true
      else if (node.type === 'partial') {
        const partial = file.partials.get(node.name)
        const [, context] = stack.at(-1)!
        if (
          !partial ||
          open.has(partial) ||
          (!node.arguments.length && followed.get(partial)?.has(context))
        )
          continue
        followed.set(partial, (followed.get(partial) ?? new Set()).add(context))
        const own = argumentsOf(node).map(
          ({ name, children }) =>
            [name, (at: Scope) => visit(children, { ...at, file, given })] as const,
        )
        open.add(partial)
        visit(partial.tree.nodes, { file: partial, stack, given: new Map([...own, ...given]) })
        open.delete(partial)
      }
    }
  }

  function visitSection(node: SectionNode, scope: Scope): void {
    const { name, inverted, children } = node
    const shape = shapeOf(name, scope)
    const key = pathOf(name).at(-1)!
    if (isLambda(scope.file.rules, name) || isTransform(scope.file.rules, name))
      shape.lambda = 'section'
    else shape.isTested = true
    if (inverted || shape.lambda || CONDITION.test(key) || /^-|^@(?!entries)/.test(key))
      return visit(children, scope)
    let usesLoopKey = false
    walk(children, (inner) => (usesLoopKey ||= 'name' in inner && kindOf(inner.name) === 'loopKey'))
    shape.isList ||= key !== '@entries' && (usesLoopKey || PLURAL.test(key))
    visit(children, { ...scope, stack: [...scope.stack, [name, shape]] })
  }

  function shapeOf(name: string, { stack }: Scope): Shape {
    const [first, ...rest] = pathOf(name)
    // In `{{#url}}{{url}}{{/url}}`, the inner name is the section's own value.
    const section = stack.findLast(([opened]) => opened === first)
    let shape = section?.[1] ?? stack[first === '@root' ? 0 : stack.length - 1]![1]
    const isContext = section || /^(\.|this|@root)$/.test(first)
    for (const key of isContext ? rest : [first, ...rest]) {
      if (key === '@entries') shape = shape.entries ??= newShape()
      else if (/^\d+$/.test(key)) shape.isList = true
      else if (key === 'length' || /^[-@]/.test(key)) {
        shape.isList ||= key === 'length'
        return newShape()
      } else shape = shape.keys.get(key) ?? shape.keys.set(key, newShape()).get(key)!
    }
    return shape
  }
}

const newShape = (): Shape => ({ keys: new Map() })

function typeOf(
  { keys, isPrinted, isTested, isList, lambda, entries }: Shape,
  indent: string,
): string {
  if (lambda) return lambda === 'section' ? '(text: string) => string' : '() => string'
  if (entries) return `Record<string, ${typeOf(entries, indent)}>`
  if (!keys.size) {
    if (isPrinted) return isList ? '(string | number)[]' : 'string | number'
    return isList || !isTested ? 'unknown[]' : 'boolean'
  }
  const fields = [...keys].map(([key, shape]) => {
    const name = /^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key)
    return `${indent}  ${name}${shape.isTested ? '?' : ''}: ${typeOf(shape, `${indent}  `)}\n`
  })
  const printable = isPrinted ? `${indent}  toMustache(): string\n` : ''
  return `{\n${fields.join('')}${printable}${indent}}${isList ? '[]' : ''}`
}
