import type { TemplateError } from '../diagnostics/catalogue.ts'
import { absolute, fromRoot } from '../paths.ts'
import { withFrame } from '../diagnostics/format.ts'

/** A terminal can only follow a path that starts from the working directory. */
export function show(error: TemplateError, root: string): string {
  return `${fromRoot('.', absolute(root, error.file))}${withFrame(error).slice(error.file.length)}\n`
}

/** For a partial that the bundler finds, and the command does not. */
export function hintAtOptions(errors: readonly TemplateError[]): void {
  if (errors.some(({ code }) => code === 'partial_not_found'))
    console.log(
      'This command reads mustache.config.json, and not the options passed to mustache().',
    )
}
