// What the byte-writing form of a template has in common with `/server`, which drives it. The two may
// come from separate copies of this package, so they share shapes and no state.

import { escapeHtml, type Escaper } from '../escaping/escapers.ts'
import type { BlockArgument } from '../partials/inclusion.ts'
import type { Encoded } from './encoded.ts'

/** Closes an iterator. With `gently` it only reads on, if no loop is doing so, and may find the end. */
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

/** A page, a partial or a block argument, which may also have a byte-writing form. */
export type Writable<Args extends unknown[]> = ((...args: Args) => string) & {
  write?: (sink: Sink, ...args: Args) => Rest
}

export function writable<Args extends unknown[]>(
  render: (...args: Args) => string,
  write: (sink: Sink, ...args: Args) => Rest,
): Writable<Args> {
  return Object.assign(render, { write })
}

/** Renders into `sink`, by way of a string if that is all that `render` can do. */
export function writeWith<A, B = void, C = void>(
  sink: Sink,
  render: Writable<[A, B, C]>,
  a: A,
  b?: B,
  c?: C,
): Rest {
  return render.write ? render.write(sink, a, b!, c!) : sink.text(render(a, b!, c!))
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
  else sink.text(escapeHtml(value))
}

/** A block argument from its byte-writing form alone. A lambda around the block still needs a string. */
export function writableArgument(
  write: (sink: Sink, ...args: Parameters<BlockArgument>) => Rest,
): BlockArgument {
  return writable((...args: Parameters<BlockArgument>) => {
    let out = ''
    const text = (more: string): void => void (out += more)
    const sink: Sink = {
      size: 0,
      full: false,
      cleanups: new Set(),
      text,
      put: (encoded) => text(encoded.text),
      html: (value) => text(escapeHtml(value)),
      digits: (count) => text(`${count}`),
    }
    let isWhole = false
    try {
      for (const _ of write(sink, ...args) || []);
      isWhole = true
    } finally {
      cleanUp(sink, isWhole)
    }
    return out
  }, write)
}
