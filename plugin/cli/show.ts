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

/** Explains why the command may miss a partial that the bundler finds. */
export function hintAtOptions(errors: readonly TemplateError[]): void {
  if (errors.some(({ code }) => code === 'partial_not_found'))
    console.log(
      'This command reads mustache.config.json, and not the options passed to mustache().',
    )
}
