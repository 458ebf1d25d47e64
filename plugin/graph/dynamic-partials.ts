import { posix } from 'node:path'
import picomatch from 'picomatch'
import { globSync } from 'tinyglobby'
import type { Directives } from '../../runtime/syntax/directives.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { absolute } from '../paths.ts'
import { realPathOf } from './resolver.ts'

export interface Glob {
  /** The folder at which the glob's fixed part ends. */
  base: string
  pattern: string
  negated: boolean
}

/** The globs of a template's `@dynamicPartials`, and then those of the option. */
export function globsFor(path: string, directives: Directives, options: ResolvedOptions): Glob[] {
  return [
    ...directives.dynamicPartials.map(({ text }) => split(text, posix.dirname(path))),
    ...options.dynamicPartials.map((glob) => split(glob, options.root)),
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

function split(text: string, folder: string): Glob {
  const { base, glob, negated } = picomatch.scan(text)
  return glob
    ? { base: absolute(folder, base), pattern: glob, negated }
    : { base: absolute(folder, posix.dirname(base)), pattern: posix.basename(base), negated }
}

function filesOf({ base, pattern }: Glob): string[] {
  const ignore = ['**/node_modules/**']
  const files = globSync(pattern, { cwd: base, ignore, expandDirectories: false })
  return files.sort().map((file) => absolute(base, file))
}
