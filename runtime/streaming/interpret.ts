// The interpreter's byte-writing form. It runs the same steps as the string form, and can pause between them.

import type { ParseNodes } from '../interpreter/modules.ts'
import { interpretNodes } from '../interpreter/plan.ts'
import { Cursor, stringRenderer, type SectionStep, type Step } from '../interpreter/run.ts'
import type { Unit } from '../interpreter/unit.ts'
import type { Render } from '../partials/inclusion.ts'
import { parse } from '../syntax/parse.ts'
import { encodable } from './encoded.ts'
import { lazily } from './lazy-list.ts'
import { following, writable, writeWith } from './sink.ts'

/** As `interpretText`, with a byte-writing form. */
export function interpretWritable(
  text: string,
  unit: Unit,
  parseNodes: ParseNodes = parse,
): Render {
  const source = { file: unit.file, text }
  let render: Render | undefined
  return following(
    () => (render ??= interpretNodes(parseNodes(source).nodes, source, unit, writableRenderer)),
  )
}

function writableRenderer(steps: readonly Step[]): Render {
  const texts = new Map<unknown, ReturnType<typeof encodable>>()
  for (const step of steps) {
    if (step.kind === 'print' && step.lines) texts.set(step, encodable([step.lines]))
  }

  return writable(stringRenderer(steps), function* (sink, context, inclusion) {
    const cursor = new Cursor(steps, context, inclusion)
    const prepare = (value: unknown, { line, column }: SectionStep): unknown =>
      lazily(sink, value, inclusion, line, column)
    for (let step; (step = cursor.advance(prepare));) {
      const text = texts.get(step)
      if (text) sink.put(text(inclusion.indent)[0]!)
      else yield* writeWith(sink, step.render, cursor.context, cursor.inclusion) || []
      if (sink.full) yield
    }
  })
}
