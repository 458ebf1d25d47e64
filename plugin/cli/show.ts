import type { TemplateError } from '../diagnostics/catalogue.ts'
import { absolute, fromRoot } from '../paths.ts'
import { withFrame } from '../diagnostics/format.ts'

/**
 * Formats an error with its path relative to the working directory, so that a terminal can link to
 * the file.
 */
export function show(error: TemplateError, root: string): string {
  return `${fromRoot('.', absolute(root, error.file))}${withFrame(error).slice(error.file.length)}\n`
}
