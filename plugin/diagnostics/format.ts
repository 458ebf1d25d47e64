import type { TemplateError } from '../../runtime/errors.ts'

export function withFrame({ message, frame }: TemplateError): string {
  return frame ? `${message}\n${frame}` : message
}

/** The message without its position and code, for a host that shows those itself. */
export function reasonOf({ message, file, line, column, code }: TemplateError): string {
  return message.slice(`${file}:${line}:${column}  ${code}: `.length)
}

/** Sorted by position, with each message once. */
export function inOrder(errors: readonly TemplateError[]): TemplateError[] {
  const distinct = [...new Map(errors.map((error) => [error.message, error])).values()]
  return distinct.sort(
    (a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column,
  )
}
