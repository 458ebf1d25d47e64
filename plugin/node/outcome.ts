// What the compiler answers, as plain data that can pass between threads.

import { isTemplateError } from '../../runtime/errors.ts'
import { withFrame } from '../diagnostics/format.ts'
import { absolute } from '../paths.ts'

/** Has neither field for a script without inline templates. */
export interface Outcome {
  source?: string | undefined
  failure?: Failure
}

/** The fields of an error. */
type Failure = { message: string } & Record<string, unknown>

export function toFailure(thrown: unknown, root: string): Failure {
  const error = thrown as Error
  if (!isTemplateError(error)) return { ...error, message: error.message, stack: error.stack }
  // Node prints the stack. The compiler's own calls would only hide the frame, so it names the template.
  const place = `${absolute(root, error.file)}:${error.line}:${error.column}`
  return { ...error, message: error.message, stack: `Error: ${withFrame(error)}\n    at ${place}` }
}

/** The fields are not enumerable, or Node would print each again below the frame. */
export function toError(failure: Failure): Error {
  const error = new Error(failure.message)
  for (const [name, value] of Object.entries(failure))
    Object.defineProperty(error, name, { value, configurable: true, writable: true })
  return error
}
