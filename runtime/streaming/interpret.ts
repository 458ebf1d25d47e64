// The interpreter's byte-writing form. It walks what can pause, and leaves each other tag to the steps.

import type { Escaper } from '../escaping/escapers.ts'
import { asPage, interpretPartial, topLevel, type ParseNodes } from '../interpreter/modules.ts'
import { partialCall } from '../interpreter/partial-call.ts'
import { readName } from '../interpreter/read-name.ts'
import { interpretNodes } from '../interpreter/steps.ts'
import type { Unit } from '../interpreter/unit.ts'
import type { BlockArgument, Inclusion, Partial } from '../partials/inclusion.ts'
import { parse } from '../syntax/parse.ts'
import { isLambda } from '../syntax/rules.ts'
import type { BlockNode, Node, PartialNode, SectionNode, Source } from '../syntax/tree.ts'
import type { Definition } from '../template.ts'
import type { Context } from '../values/context.ts'
import { enter, isFalsy, next } from '../values/sections.ts'
import { encodable } from './encoded.ts'
import { lazily } from './lazy-list.ts'
import { writable, writableArgument, writeWith, type Rest, type Sink } from './sink.ts'

type Write = (sink: Sink, context: Context, inclusion: Inclusion) => Rest

export function interpretWritable(
  text: string,
  unit: Unit,
  parseNodes: ParseNodes = parse,
): Partial {
  const source = { file: unit.file, text }
  const { escape } = unit
  let write: Write | undefined
  return writable(interpretPartial(text, unit, parseNodes), (sink, context, inclusion) => {
    write ??= writerOf(parseNodes(source).nodes, source, unit)
    return write(sink, context, escape ? { ...inclusion, escape } : inclusion)
  })
}

export function asWritablePage(partial: Partial, escape: Escaper): Definition['render'] {
  const inclusion = topLevel(escape)
  return writable(asPage(partial, escape), (sink, context) =>
    writeWith(sink, partial, context, inclusion),
  )
}

function writerOf(nodes: readonly Node[], source: Source, unit: Unit): Write {
  const writers = nodes.map(writerOfNode)
  return function* (sink, context, inclusion) {
    for (const write of writers) {
      const rest = write(sink, context, inclusion)
      if (rest) yield* rest
    }
  }

  function writerOfNode(node: Node): Write {
    if (node.type === 'text') {
      const textAt = encodable([node.lines])
      return (sink, _, { indent }) => sink.put(textAt(indent)[0]!)
    }
    if (node.type === 'partial') return partial(node)
    if (node.type === 'block') return block(node)
    if (node.type === 'section' && !isLambda(unit, node.name)) return section(node)
    const render = interpretNodes([node], source, unit)
    return (sink, context, inclusion) => sink.text(render(context, inclusion))
  }

  function section({ name, line, column, inverted, children }: SectionNode): Write {
    const read = readName(name, true)
    const body = writerOf(children, source, unit)
    return function* (sink, context, inclusion) {
      const value = lazily(sink, read(context), unit.file, line, column)
      if (inverted) {
        if (isFalsy(value)) yield* body(sink, context, inclusion) || []
        return
      }
      for (let item = enter(context, value, unit.file, line, column); item; item = next(item)) {
        yield* body(sink, item, inclusion) || []
        if (sink.full) yield
      }
    }
  }

  function partial(node: PartialNode): Write {
    const call = partialCall(node, source, unit, (children) => {
      const body = writerOf(children, source, unit)
      return (outer): BlockArgument =>
        writableArgument((sink, context, indent) => body(sink, context, { ...outer, indent }))
    })
    return (sink, context, outer) => {
      const found = call.find(context)
      return found && writeWith(sink, found, context, call.include(outer))
    }
  }

  function block({ name, indent: own, standalone, children }: BlockNode): Write {
    const body = writerOf(children, source, unit)
    return (sink, context, inclusion) => {
      const argument = inclusion.blocks?.['$' + name]
      if (!argument) return body(sink, context, inclusion)
      const indent = own === undefined ? '' : inclusion.indent + own
      return writeWith(sink, argument, context, indent, standalone ? '' : indent)
    }
  }
}
