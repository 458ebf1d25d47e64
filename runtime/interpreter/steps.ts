import type { Inclusion, Partial } from '../partials/inclusion.ts'
import { isLambda } from '../syntax/rules.ts'
import type {
  BlockNode,
  Node,
  PartialNode,
  SectionNode,
  Source,
  VariableNode,
} from '../syntax/tree.ts'
import type { Context } from '../values/context.ts'
import { required, toText, unwrap } from '../values/print.ts'
import { enter, isFalsy } from '../values/sections.ts'
import { lambdaSection, lambdaTag, lambdaTest, lambdaVariable } from './lambdas.ts'
import { partialCall } from './partial-call.ts'
import { readName } from './read-name.ts'
import { run, type Step } from './run.ts'
import type { Unit } from './unit.ts'

/** Turns nodes into a function that renders them. */
export function interpretNodes(nodes: readonly Node[], source: Source, unit: Unit): Partial {
  const steps = plan(nodes, source, unit)
  const { escape } = unit
  return (context, inclusion) => run(steps, context, escape ? { ...inclusion, escape } : inclusion)
}

function plan(nodes: readonly Node[], source: Source, unit: Unit): Step[] {
  const { file } = unit
  const steps: Step[] = []
  nodes.forEach(add)
  return steps

  function add(node: Node): void {
    if (node.type === 'text') addText(node.lines)
    else if (node.type === 'variable') addVariable(node)
    else if (node.type === 'section') addSection(node)
    else if (node.type === 'partial') addPartial(node)
    else addBlock(node)
  }

  function addText(lines: string[]): void {
    const flush = lines.join('')
    let lastIndent = ''
    let last = flush
    steps.push({
      kind: 'print',
      print(_, { indent }) {
        if (!indent) return flush
        if (indent !== lastIndent) last = lines.join((lastIndent = indent))
        return last
      },
    })
  }

  function addVariable({ name, line, column, escaped }: VariableNode): void {
    const { strict, formatter } = unit
    const read: (context: Context, inclusion: Inclusion) => unknown = isLambda(unit, name)
      ? lambdaVariable(unit, { name, line, column }, interpretNodes)
      : readName(name, false)
    steps.push({
      kind: 'print',
      print(context, inclusion) {
        let value = read(context, inclusion)
        if (strict) required(value, name, file, line, column)
        if (formatter) value = formatter(unwrap(value) as never, name)
        return escaped ? inclusion.escape(value) : toText(value)
      },
    })
  }

  function addSection(node: SectionNode): void {
    const { name, line, column } = node
    const lambda = isLambda(unit, name)
    if (lambda && !node.inverted) {
      const body = plan(node.children, source, unit)
      const expand = lambdaSection(unit, lambdaTag(node, source), interpretNodes)
      steps.push({
        kind: 'print',
        print: (context, inclusion) =>
          expand(context, inclusion, (inner) => run(body, inner, inclusion)),
      })
      return
    }

    const read = lambda ? lambdaTest(name) : readName(name, true)
    const start = steps.length
    const opening: Step = node.inverted
      ? { kind: 'unless', isFalsy: (context) => isFalsy(read(context)), end: 0 }
      : {
          kind: 'enter',
          enter: (context) => enter(context, read(context), file, line, column),
          end: 0,
        }
    steps.push(opening)
    node.children.forEach(add)
    if (!node.inverted) steps.push({ kind: 'next', start })
    opening.end = steps.length - 1
  }

  function addPartial(node: PartialNode): void {
    const call = partialCall(node, source, unit, (children) => {
      const body = plan(children, source, unit)
      return (outer) => (context, indent) => run(body, context, { ...outer, indent })
    })
    steps.push({
      kind: 'print',
      print: (context, outer) => call.find(context)?.(context, call.include(outer)) ?? '',
    })
  }

  function addBlock({ name, indent, standalone, children }: BlockNode): void {
    const step: Step = { kind: 'block', name: '$' + name, indent, standalone, end: 0 }
    steps.push(step)
    children.forEach(add)
    step.end = steps.length - 1
  }
}
