// Declared lambdas. Their results are templates, so compiled code calls into the interpreter here.

import { isTemplateError, lambdaResultInvalid, resultAsync } from '../errors.ts'
import { altered, inside, type Inclusion, type Render } from '../partials/inclusion.ts'
import { trace } from '../partials/recursion.ts'
import { parse, withoutMargin } from '../syntax/parse.ts'
import { walk, type Delimiters, type Node, type SectionNode, type Source } from '../syntax/tree.ts'
import { push, type Context } from '../values/context.ts'
import { bind } from '../values/lookup.ts'
import { toText } from '../values/print.ts'
import { section } from '../values/sections.ts'
import { readName, type Read } from './read-name.ts'
import type { Unit } from './unit.ts'

/** What a lambda's tag keeps of the source. */
export interface LambdaTag {
  name: string
  line: number
  column: number
  /** A section's text: the rest of a standalone opening line, the body, a closing line's blanks. */
  text?: readonly [string, string, string]
  delimiters?: Delimiters
}

/** `interpretNodes`. It is passed in, because its file imports this one and Rollup warns of import cycles. */
type Interpret = (nodes: readonly Node[], source: Source, unit: Unit) => Render

const MAX_CACHED = 100

export function lambdaTag(node: SectionNode, { text }: Source): LambdaTag {
  const { name, line, column, body, closing, margin, delimiters } = node
  const part = (start: number, end: number): string =>
    text
      .slice(start, end)
      .replace(/[ \t]+/g, (blanks, offset: number) =>
        text[start + offset - 1] === '\n' ? withoutMargin(blanks, margin) : blanks,
      )
  const before = part(node.end, body.start)
  const after = part(body.end, closing.start)
  return { name, line, column, text: [before, part(body.start, body.end), after], delimiters }
}

/** `{{^name}}`: gives the value to test. A lambda or a transform is truthy as it is, without being called. */
export function lambdaTest(name: string): Read {
  return readName(name, true, bind)
}

/** `{{name}}`: gives the value to print. */
export function lambdaVariable(
  unit: Unit,
  tag: LambdaTag,
  interpret: Interpret,
): (context: Context, inclusion: Inclusion) => unknown {
  const read = readName(tag.name, false, bind)
  const renderResult = resultRenderer(unit, tag, interpret)
  return (context, inclusion) => {
    const lambda = read(context)
    if (typeof lambda !== 'function') return lambda
    const result = settled(lambda(), unit, tag)
    const render = (text: string, inner: Context): string =>
      renderResult(text, inner, altered(inclusion, '', inclusion.escape))
    if (typeof result === 'function')
      return settled(callWithRender(result, '', context, render), unit, tag)
    return typeof result === 'string' ? render(result, context) : result
  }
}

/** `{{#name}}`: gives the section's output. */
export function lambdaSection(
  unit: Unit,
  tag: LambdaTag,
  interpret: Interpret,
): (context: Context, inclusion: Inclusion, body: Render) => string {
  const { name, line, column } = tag
  const read = readName(name, true, bind)
  const renderResult = resultRenderer(unit, tag, interpret)
  const [before, , after] = tag.text!
  const source = tag.text!.join('')

  return (context, inclusion, body) => {
    let value = read(context)
    if (typeof value === 'function') {
      value = settled(value(source, context.value), unit, tag)
      const render = (text: string, inner: Context): string =>
        text === source
          ? before + body(inner, inclusion) + after
          : renderResult(text, inner, inclusion)
      if (typeof value === 'string') return render(value, context)
      if (typeof value === 'function')
        return toText(settled(callWithRender(value, source, context, render), unit, tag))
    }
    return section(context, value, unit, line, column, (item) => body(item, inclusion))
  }
}

/** Refuses a promise as a lambda's result. */
function settled(result: unknown, { file }: Unit, { name, line, column }: LambdaTag): unknown {
  if (typeof (result as PromiseLike<unknown> | null)?.then !== 'function') return result
  // If the promise fails later, Node would end the process for an unhandled rejection.
  if (result instanceof Promise) result.catch(() => {})
  throw resultAsync({ file, line, column }, name)
}

/** mustache.js's form, which also has the current context as `this`. */
function callWithRender(
  fn: Function,
  text: string,
  context: Context,
  render: (text: string, context: Context) => string,
): unknown {
  return fn.call(context.value, text, (template: unknown, model?: unknown) =>
    render(toText(template), model === undefined ? context : push(context, model)),
  )
}

function resultRenderer(
  unit: Unit,
  tag: LambdaTag,
  interpret: Interpret,
): (text: string, context: Context, inclusion: Inclusion) => string {
  const { line, column, delimiters = ['{{', '}}'] } = tag
  const cache = new Map<string, Render>()
  return (text, context, outer) => {
    if (!outer.indent && !text.includes(delimiters[0])) return text
    let render = cache.get(text)
    if (!render) {
      if (cache.size >= MAX_CACHED) cache.clear()
      cache.set(text, (render = interpretResult({ file: unit.file, text }, delimiters)))
    }
    return render(
      context,
      inside(outer, unit.file, outer.indent, undefined, trace(outer, line, column)),
    )
  }

  /** A result is in no file, so whatever goes wrong in it is reported at the lambda's tag. */
  function interpretResult(source: Source, delimiters: Delimiters): Render {
    try {
      const { nodes } = parse(source, { delimiters, inline: true })
      walk(nodes, (node) => Object.assign(node, { line, column }))
      return interpret(nodes, source, unit)
    } catch (cause) {
      if (!isTemplateError(cause)) throw cause
      throw lambdaResultInvalid({ file: unit.file, line, column }, tag.name, cause)
    }
  }
}
