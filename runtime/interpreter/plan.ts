import type { Location } from '../errors.ts'
import { findArgument } from '../partials/blocks.ts'
import { dynamicPartial, inside, type Inclusion, type Render } from '../partials/inclusion.ts'
import { trace } from '../partials/recursion.ts'
import { locate } from '../syntax/locate.ts'
import { isLambda, isTransform } from '../syntax/rules.ts'
import type {
  BlockNode,
  FilterNode,
  Node,
  PartialNode,
  SectionNode,
  Source,
  VariableNode,
} from '../syntax/tree.ts'
import { required, toText, unwrap } from '../values/print.ts'
import { transform } from '../values/transform.ts'
import { lambdaSection, lambdaTag, lambdaTest, lambdaVariable } from './lambdas.ts'
import { readName } from './read-name.ts'
import { stringRenderer, type CallStep, type SectionStep, type Step } from './run.ts'
import type { Unit } from './unit.ts'

/** Turns nodes into steps, and has `rendererOf` make the function that runs those steps. */
export function interpretNodes(
  nodes: readonly Node[],
  source: Source,
  unit: Unit,
  rendererOf: (steps: readonly Step[]) => Render = stringRenderer,
): Render {
  const { file, strict, formatter } = unit
  const steps: Step[] = []
  nodes.forEach(add)
  return rendererOf(steps)

  function add(node: Node): void {
    if (node.type === 'text') addText(node.lines)
    else if (node.type === 'variable') addVariable(node)
    else if (node.type === 'section') addSection(node)
    else if (node.type === 'partial') addPartial(node)
    else if (node.type === 'filter') addFilter(node)
    else addBlock(node)
  }

  function print(render: Render, lines?: readonly string[]): void {
    steps.push({ kind: 'print', render, lines })
  }

  function indentIn(inclusion: Inclusion, { indent }: PartialNode | BlockNode): string {
    return indent === undefined ? '' : inclusion.indent + indent
  }

  function addText(lines: string[]): void {
    const flush = lines.join('')
    let lastIndent = ''
    let last = flush
    print((_, { indent }) => {
      if (!indent) return flush
      if (indent !== lastIndent) last = lines.join((lastIndent = indent))
      return last
    }, lines)
  }

  function addVariable({ name, line, column, escaped }: VariableNode): void {
    const read: (...args: Parameters<Render>) => unknown = isLambda(unit, name)
      ? lambdaVariable(unit, { name, line, column }, interpretNodes)
      : readName(name, false)
    print((context, inclusion) => {
      let value = read(context, inclusion)
      if (strict) required(value, name, file, line, column)
      if (formatter) value = formatter(unwrap(value) as never, name)
      return escaped ? inclusion.escape(value) : toText(value)
    })
  }

  function addFilter({ apply, children }: FilterNode): void {
    const body = interpretNodes(children, source, unit)
    print((context, inclusion) => apply(body(context, inclusion)))
  }

  function addSection(node: SectionNode): void {
    const { name, line, column, inverted, children } = node
    const lambda = isLambda(unit, name)
    if (lambda && !inverted) {
      const body = interpretNodes(children, source, unit)
      const expand = lambdaSection(unit, lambdaTag(node, source), interpretNodes)
      return print((context, inclusion) => expand(context, inclusion, body))
    }

    const transforms = isTransform(unit, name)
    const read = lambda || transforms ? lambdaTest(name) : readName(name, true)
    if (transforms && !inverted) {
      const body = interpretNodes(children, source, unit)
      return print((context, inclusion) =>
        transform(context, read(context), inclusion, line, column, (item) => body(item, inclusion)),
      )
    }

    const opening: SectionStep = { kind: inverted ? 'unless' : 'enter', read, line, column, end: 0 }
    const start = steps.push(opening) - 1
    children.forEach(add)
    if (!inverted) steps.push({ kind: 'next', start })
    opening.end = steps.length - 1
  }

  function addPartial(node: PartialNode): void {
    const { name, line, column, variant } = node
    const read = readName(name, false)
    const strictAt = strict ? { file, line, column } : undefined
    const at = (): Location => ({ ...locate(source, node), line, column })
    const given: Record<string, Render | null> = {}
    for (const { name, children } of node.arguments) {
      given['$' + name] = children.length
        ? interpretNodes(children, source, unit, rendererOf)
        : null
    }
    const findDynamic: Unit['dynamicPartial'] = (name) => unit.dynamicPartial(name, variant)

    const find: CallStep['find'] = (context, outer) => {
      const partial = node.dynamic
        ? dynamicPartial(findDynamic, read(context), strictAt)
        : unit.partial(name, variant, at)
      if (!partial) return undefined
      const blocks = node.arguments.length ? { given, writtenIn: outer } : undefined
      const trail = trace(outer, line, column)
      const inclusion = inside(outer, partial.file, indentIn(outer, node), blocks, trail)
      return { render: partial.render, inclusion }
    }
    steps.push({ kind: 'call', find, end: steps.length })
  }

  function addBlock(node: BlockNode): void {
    const key = '$' + node.name
    const find: CallStep['find'] = (_, inclusion) =>
      findArgument(inclusion, key, indentIn(inclusion, node), !node.standalone)
    const step: CallStep = { kind: 'call', find, end: 0 }
    steps.push(step)
    node.children.forEach(add)
    step.end = steps.length - 1
  }
}
