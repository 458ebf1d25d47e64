// The shape of code that favours size: a template is one expression, and a section is a closure.

import {
  pathOf,
  type BlockNode,
  type FilterNode,
  type Node,
  type PartialNode,
  type SectionNode,
} from '../../runtime/syntax/tree.ts'
import { braced, fill, TOP, type Code } from './code.ts'
import { assetUrl } from './links.ts'
import { literal } from './literal.ts'
import type { Helper } from './module.ts'
import { piecesOf, type Piece, type Tags, type WriteRender } from './tags.ts'

/** A longer chain of `+` overflows the stack of a bundler's parser. */
const MAX_OPERANDS = 100

export const writeExpression: WriteRender = (tags, nodes, word) => [
  { text: `function ${tags.module.names.global(word)}(context, inclusion) `, tag: TOP },
  braced([['return ', body(tags, nodes, 'context')]]),
]

/** The output of `nodes`, as an expression that binds more tightly than any operator. */
function body(tags: Tags, nodes: readonly Node[], context: string): Code {
  const operands = piecesOf(nodes).flatMap((piece) => operandsOf(tags, piece, context))
  if (operands.length > MAX_OPERANDS) return ['[', { lines: fill(operands, ',') }, "].join('')"]
  const [first = "''", ...others] = operands
  if (!others.length && typeof first === 'string') return first
  return ['(', { lines: fill(operands, ' +') }, ')']
}

function operandsOf(tags: Tags, piece: Piece, context: string): Code[] {
  const { module } = tags
  switch (piece.type) {
    case 'text':
      return staticText(tags, piece.lines)
    case 'asset':
      return [assetUrl(module, piece.asset)]
    case 'variable': {
      const print = piece.escaped ? 'inclusion.escape' : module.helper('toText')
      return [{ text: `${print}(${tags.value(piece, context)})`, tag: piece }]
    }
    case 'section':
      return [section(tags, piece, context)]
    case 'partial': {
      const partial = tags.partial(piece, context)
      if (!partial) return []
      const args = [context, 'inclusion', partial, indentOf(piece)]
      const text = tags.isPlain(piece)
        ? module.call('includePlain', ...args)
        : module.call('include', ...args, ...tags.passedBy(piece))
      return [{ text, tag: piece }]
    }
    case 'block':
      return [block(tags, piece, context)]
    case 'filter':
      return [filtered(tags, piece, context)]
  }
}

/** Both shapes of code write a filter as an expression, since it needs its children's whole output. */
export function filtered(tags: Tags, { name, children }: FilterNode, context: string): Code {
  return [`${tags.module.helper(name as Helper)}(`, body(tags, children, context), ')']
}

/** The runtime's `lines` indents after each line break that has more text after it. Other line starts are spelt out. */
function staticText({ module }: Tags, lines: readonly string[]): Code[] {
  const runs: string[][] = []
  for (const line of lines) {
    if (line && runs.at(-1)?.at(-1)!.endsWith('\n')) runs.at(-1)!.push(line)
    else runs.push([line])
  }
  return runs.flatMap((run, index) => {
    const operands = index ? ['inclusion.indent'] : []
    const whole = run.join('')
    if (run.length === 1) return whole ? [...operands, literal(whole)] : operands
    return [...operands, module.call('lines', 'inclusion', literal(whole))]
  })
}

/** `render` names a function that renders the body. Without it, the body is written in place. */
export function section(tags: Tags, node: SectionNode, context: string, render?: string): Code {
  const { module } = tags
  const lambda = tags.lambdaSection(node, context)
  if (lambda) return { text: lambda, tag: node }

  const value = tags.test(node, context)
  if (node.inverted) {
    const test = { text: `(${module.call('isFalsy', value)} ? `, tag: node }
    return [test, body(tags, node.children, context), " : '')"]
  }
  return module.names.local(pathOf(node.name).at(-1)!, (item) => {
    const args = [context, value, 'inclusion', node.line, node.column, `(${item}) => `]
    const opening = {
      text: `${module.helper(tags.isTransform(node) ? 'transform' : 'section')}(${args.join(', ')}`,
      tag: node,
    }
    return [
      opening,
      render ? `${render}(${item}, inclusion)` : body(tags, node.children, item),
      ')',
    ]
  })
}

function block(tags: Tags, node: BlockNode, context: string): Code {
  const indent = indentOf(node)
  const opening = `${tags.module.helper('block')}(${context}, inclusion, ${literal('$' + node.name)}, () => `
  const rest = indent ? `, ${indent}${node.standalone ? '' : ', true'}` : ''
  return [{ text: opening, tag: node }, body(tags, node.children, context), `${rest})`]
}

function indentOf({ indent }: PartialNode | BlockNode): string | undefined {
  if (indent === undefined) return undefined
  return indent ? `inclusion.indent + ${literal(indent)}` : 'inclusion.indent'
}
