// What the byte-writing form of a template has in common with `/server`, which drives it. The two may
// come from separate copies of this package, so they share shapes and no state.

import { escapeHtml, type Escaper } from '../escaping/escapers.ts'
import { fastText } from '../fast-paths.ts'
import type { Inclusion, Render } from '../partials/inclusion.ts'
import type { Context } from '../values/context.ts'
import type { Encoded } from './encoded.ts'

/** Closes an iterator. With `gently`, it first reads an iterator that no loop has entered to its end. */
export type Cleanup = (gently?: boolean) => void

export interface Sink {
  /** How much has been written. */
  readonly size: number
  /** Whether the render should pause at its next chance. */
  readonly full: boolean
  /** One for each iterator that is still open. */
  readonly cleanups: Set<Cleanup>
  put(text: Encoded): void
  text(text: string): void
  /** As `text(escapeHtml(text))`, in one pass. */
  html(text: string): void
  /** As `text(String(count))` for a whole number from 0 to 2³¹ - 1, without making the string. */
  digits(count: number): void
}

/** The rest of a render, which yields where it may pause. A template without loops returns none. */
export type Rest = Iterable<undefined> | undefined | void

type Write = (sink: Sink, context: Context, inclusion: Inclusion) => Rest

/** Gives `render` a byte-writing form. */
export function writable(render: Render, write: Write): Render {
  return Object.assign(render, { write })
}

/** Renders into `sink`, by way of a string if `render` has no byte-writing form. */
export function writeWith(
  sink: Sink,
  render: Render & { write?: Write },
  context: Context,
  inclusion: Inclusion,
): Rest {
  return render.write
    ? render.write(sink, context, inclusion)
    : sink.text(render(context, inclusion))
}

/** Renders, in either form, with whichever function `latest` gives at the time. */
export function following(latest: (inclusion: Inclusion) => Render): Render {
  return writable(
    (context, inclusion) => latest(inclusion)(context, inclusion),
    (sink, context, inclusion) => writeWith(sink, latest(inclusion), context, inclusion),
  )
}

/** For the end of a render, however it ended. `{{^rows}}` opens an iterator that no loop finishes. */
export function cleanUp({ cleanups }: Sink, isWhole: boolean): void {
  if (!cleanups.size) return
  const errors: unknown[] = []
  for (const gently of isWhole ? [true, false] : [false]) {
    // Innermost first, as nested loops would close them.
    for (const cleanup of [...cleanups].reverse()) {
      try {
        cleanup(gently)
      } catch (error) {
        errors.push(error)
      }
    }
  }
  // A render that was cut short has its own error, or nobody left to tell.
  if (isWhole && errors.length) throw errors[0]
}

export function print(sink: Sink, escape: Escaper, value: unknown): void {
  if (escape !== escapeHtml) sink.text(escape(value))
  else if (typeof value === 'string') sink.html(value)
  else if (typeof value === 'number' && value === (value & 0x7fffffff))
    sink.digits(value & 0x7fffffff)
  else sink.text(fastText(value, escapeHtml))
}
