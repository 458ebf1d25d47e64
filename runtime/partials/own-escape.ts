import type { Escaper } from '../escaping/escapers.ts'
import { writable, writeWith } from '../streaming/sink.ts'
import { altered, type Render } from './inclusion.ts'

/** For a file with `@escape`, which does not escape as its includer does. */
export function withEscape(escape: Escaper, render: Render): Render {
  return writable(
    (context, inclusion) => render(context, altered(inclusion, inclusion.indent, escape)),
    (sink, context, inclusion) =>
      writeWith(sink, render, context, altered(inclusion, inclusion.indent, escape)),
  )
}
