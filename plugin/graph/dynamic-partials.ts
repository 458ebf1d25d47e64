import { posix } from 'node:path'
import type { Directives } from '../../runtime/syntax/directives.ts'
import { filesOf, splitGlob, type Glob } from '../options/globs.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { realPathOf } from './resolver.ts'

/** The globs of a template's `@dynamicPartials`, and then those of the option. */
export function globsFor(path: string, directives: Directives, options: ResolvedOptions): Glob[] {
  return [
    ...directives.dynamicPartials.flatMap(({ text }) => splitGlob(text, posix.dirname(path))),
    ...options.dynamicPartials.flatMap((glob) => splitGlob(glob, options.root)),
  ]
}

/** The path for each name that `{{>*name}}` may have. Where two files have one name, the earlier glob wins. */
export function listDynamicPartials(
  globs: readonly Glob[],
  options: ResolvedOptions,
): Map<string, string> {
  const found = new Map<string, string>()
  const excluded = new Set(globs.filter((glob) => glob.negated).flatMap(filesOf))
  for (const glob of globs.filter(({ negated }) => !negated)) {
    for (const path of filesOf(glob)) {
      const name = posix.relative(glob.base, path).replace(/\.[^./]+$/, '')
      if (!found.has(name) && !excluded.has(path)) found.set(name, realPathOf(path, options))
    }
  }
  return found
}
