import type { Invocation } from '../partials/blocks.ts'
import type { Inclusion, Render } from '../partials/inclusion.ts'
import type { Context } from '../values/context.ts'
import { enter, isFalsy, next } from '../values/sections.ts'
import type { Read } from './read-name.ts'

/** Static text and values. `lines` is set for static text, which the byte-writing form encodes once. */
export interface PrintStep {
  kind: 'print'
  render: Render
  lines: readonly string[] | undefined
}

export interface SectionStep {
  kind: 'enter' | 'unless'
  read: Read
  line: number
  column: number
  end: number
}

/** A partial, or a block. If a block finds no argument, its own content follows. */
export interface CallStep {
  kind: 'call'
  find: (context: Context, inclusion: Inclusion) => Invocation | undefined
  end: number
}

/**
 * A template is a flat list of steps, in which a section jumps and does not recurse. So a partial
 * takes one stack frame however deep its tags nest. `start` and `end` are the indices of the first
 * and last step of a section or block.
 */
export type Step = PrintStep | SectionStep | CallStep | { kind: 'next'; start: number }

/** Where a render has got to in its steps. The string form and the byte-writing form both drive one. */
export class Cursor {
  context: Context
  /** The inclusion for the step that `advance` last returned. */
  inclusion: Inclusion
  readonly #own: Inclusion
  readonly #steps: readonly Step[]
  /** The context around each section that is open. */
  readonly #outer: Context[] = []
  #index = 0

  constructor(steps: readonly Step[], context: Context, inclusion: Inclusion) {
    this.#steps = steps
    this.context = context
    this.inclusion = this.#own = inclusion
  }

  /** Goes on to the next thing that has output. `prepare` may replace the value of a section. */
  advance(
    prepare?: (value: unknown, step: SectionStep) => unknown,
  ): PrintStep | Invocation | undefined {
    this.inclusion = this.#own
    for (let step; (step = this.#steps[this.#index++]);) {
      const { context, inclusion } = this
      if (step.kind === 'print') return step
      if (step.kind === 'call') {
        const found = step.find(context, inclusion)
        if (!found) continue
        this.#index = step.end + 1
        this.inclusion = found.inclusion
        return found
      }
      if (step.kind === 'next') {
        const following = next(context, this.#outer.at(-1)!)
        if (following) this.#index = step.start + 1
        this.context = following ?? this.#outer.pop()!
        continue
      }

      const value = prepare ? prepare(step.read(context), step) : step.read(context)
      if (step.kind === 'unless') {
        if (!isFalsy(value)) this.#index = step.end + 1
        continue
      }
      const inner = enter(context, value, inclusion, step.line, step.column)
      if (inner) this.#outer.push(context)
      else this.#index = step.end + 1
      this.context = inner ?? context
    }
    return undefined
  }
}

export function stringRenderer(steps: readonly Step[]): Render {
  return (context, inclusion) => {
    const cursor = new Cursor(steps, context, inclusion)
    let out = ''
    for (let step; (step = cursor.advance());) out += step.render(cursor.context, cursor.inclusion)
    return out
  }
}
