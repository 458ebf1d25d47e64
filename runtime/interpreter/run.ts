import type { Inclusion } from '../partials/inclusion.ts'
import type { Context } from '../values/context.ts'
import { next } from '../values/sections.ts'

/**
 * A template as a flat list, in which a section jumps instead of recursing. Like compiled code, it
 * then needs one stack frame for each partial however deep its tags nest, and so has the same limits.
 * `start` and `end` are the indices of a construct's first and last step.
 */
export type Step =
  | { kind: 'print'; print: (context: Context, inclusion: Inclusion) => string }
  | { kind: 'enter'; enter: (context: Context) => Context | undefined; end: number }
  | { kind: 'next'; start: number }
  | { kind: 'unless'; isFalsy: (context: Context) => boolean; end: number }
  | { kind: 'block'; name: string; indent: string | undefined; standalone: boolean; end: number }

export function run(steps: readonly Step[], context: Context, inclusion: Inclusion): string {
  let out = ''
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index]!
    switch (step.kind) {
      case 'print':
        out += step.print(context, inclusion)
        break
      case 'enter': {
        const inner = step.enter(context)
        if (inner) context = inner
        else index = step.end
        break
      }
      case 'next':
        if (next(context)) index = step.start
        else context = context.parent!
        break
      case 'unless':
        if (!step.isFalsy(context)) index = step.end
        break
      case 'block': {
        const argument = inclusion.blocks?.[step.name]
        if (!argument) break
        const indent = step.indent === undefined ? '' : inclusion.indent + step.indent
        out += argument(context, indent, step.standalone ? '' : indent)
        index = step.end
      }
    }
  }
  return out
}
