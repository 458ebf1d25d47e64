import type { Environment } from 'vite'
import { isTemplateError, type TemplateError } from '../diagnostics/catalogue.ts'
import { absolute } from '../paths.ts'
import { withFrame } from '../diagnostics/format.ts'
import { frameworkOf } from './framework.ts'

/** The fields that Vite, Rollup and Rolldown all show. */
export interface BundlerLog {
  message: string
  stack?: string
  code?: string
  id?: string
  loc?: { file: string; line: number; column: number }
  frame?: string
}

/** Turns a template's error into a bundler's log. It has no stack, which would hide the code frame. */
export function toLog(error: unknown, root: string): BundlerLog {
  if (!isTemplateError(error)) throw error
  const { message, code, line, column, frame } = error
  const id = absolute(root, error.file)
  // Bundlers count columns from 0.
  return {
    message,
    stack: '',
    code,
    id,
    loc: { file: id, line, column: column - 1 },
    ...(frame && { frame }),
  }
}

/** A bundler shows one error, so the first error's message lists them all. */
export function toCombinedLog(
  [first, ...others]: readonly TemplateError[],
  root: string,
): BundlerLog {
  const log = toLog(first, root)
  if (!others.length) return log
  const { frame: _, ...located } = log
  return { ...located, message: [first!, ...others].map(withFrame).join('\n\n') }
}

/**
 * Leaves out `loc` where a framework's dev server mishandles it. The message has the position too.
 *
 * - Astro 7 has Shiki highlight `loc.file` by its extension. Shiki knows no `mustache`, and its error
 *   replaces ours in the overlay.
 * - Nuxt 4.7 cuts the position from a server's error that has a `loc`, and then names no file.
 */
export function forOverlay(log: BundlerLog, environment: Environment | undefined): BundlerLog {
  if (environment?.mode !== 'dev') return log
  const { config } = environment
  const framework = frameworkOf(config)
  if (framework !== 'astro' && !(framework === 'nuxt' && config.consumer === 'server')) return log
  const { loc: _, frame, ...rest } = log
  return frame ? { ...rest, message: `${log.message}\n${frame}` } : rest
}
