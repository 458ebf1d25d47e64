import { posix } from 'node:path'
import picomatch from 'picomatch'
import { globSync } from 'tinyglobby'
import { dynamicPartialsUndeclared } from '../../runtime/errors.ts'
import type { Directives } from '../../runtime/syntax/directives.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { partialsIn, type Tree } from '../../runtime/syntax/tree.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { absolute } from '../paths.ts'
import type { Host } from './host.ts'

/** The files that `{{>*name}}` may name. Where two have one name, the earlier glob wins. */
export function findDynamicPartials(
  includer: string,
  tree: Tree,
  directives: Directives,
  options: ResolvedOptions,
  host: Host,
): Map<string, string> {
  const found = new Map<string, string>()
  const tag = partialsIn(tree.nodes).find((node) => node.dynamic)
  if (!tag) return found

  const globs = [
    ...directives.dynamicPartials.map(({ text }) => split(text, posix.dirname(includer))),
    ...options.dynamicPartials.map((glob) => split(glob, options.root)),
  ]
  if (!globs.length) throw dynamicPartialsUndeclared(locate(tree.source, tag))

  const excluded = new Set(globs.filter((glob) => glob.negated).flatMap(filesOf))
  for (const glob of globs.filter(({ negated }) => !negated)) {
    host.watchFolder?.(glob.base)
    for (const path of filesOf(glob)) {
      const name = posix.relative(glob.base, path).replace(/\.[^./]+$/, '')
      if (!found.has(name) && !excluded.has(path)) found.set(name, path)
    }
  }
  return found
}

interface Glob {
  base: string
  pattern: string
  negated: boolean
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
