import { transformAsync } from '../errors.ts'
import type { Context } from './context.ts'
import { toText } from './print.ts'
import { section } from './sections.ts'

/** `{{#name}}body{{/name}}` for a name under `transforms`. It takes what `section` takes. */
export const transform = (
  parent: Context,
  value: unknown,
  where: { file: string },
  line: number,
  column: number,
  body: (context: Context) => string,
): string => {
  // A function that returns a function is a lambda in the style of mustache.js, which `section` refuses.
  if (typeof value !== 'function' || typeof (value = value(body(parent))) === 'function')
    return section(parent, value, where, line, column, body)
  if ((value as PromiseLike<unknown> | undefined)?.then)
    throw transformAsync({ file: where.file, line, column })
  return toText(value)
}
