// Routers name folders `[id]`, `[...slug]`, `[[lang]]` and `(admin)`, and a glob gives those brackets
// a meaning of its own. So a glob with such a name has two readings, and matches what either does.

import { posix } from 'node:path'
import { createFilter } from '@rollup/pluginutils'
import picomatch from 'picomatch'
import { globSync } from 'tinyglobby'
import { absolute } from '../paths.ts'

type Globs = string | readonly string[]

export interface Glob {
  /** The folder at which the glob's fixed part ends. */
  base: string
  pattern: string
  negated: boolean
}

/** Leaves out a range such as `[a-z]`, and a pattern such as `@(a)` or `(a|b)`. */
const ROUTE_NAME = /(?<!\\)\[+(?!(?:\w-\w)+\])[\p{L}\d_$=.-]+\]+|(?<![\\@+*?!])\([\p{L}\d_. -]+\)/gu

function readings(glob: string, escaped: string): string[] {
  const literal = glob.replace(ROUTE_NAME, (name) => name.replace(/[[\]()]/g, escaped))
  return literal === glob ? [glob] : [glob, literal]
}

/** Writes a literal `(` as `[(]`, because `createFilter` takes a backslash for a separator. */
function allReadings(globs: Globs): string[] {
  return [globs].flat().flatMap((glob) => readings(glob, '[$&]'))
}

export function pathFilter(
  include: Globs,
  exclude: Globs,
  root: string,
): (path: string) => boolean {
  return createFilter(allReadings(include), allReadings(exclude), { resolve: root })
}

/** The files that the globs match, outside node_modules. */
export function findFiles(root: string, globs: Globs, ignore: readonly string[] = []): string[] {
  // In an absolute glob, tinyglobby would read the root's own name as a pattern.
  const relative = [globs]
    .flat()
    .map((glob) => (glob.startsWith(`${root}/`) ? glob.slice(root.length + 1) : glob))
  const files = globSync(allReadings(relative), {
    cwd: root,
    ignore: ['**/node_modules/**', ...ignore],
    expandDirectories: false,
    followSymbolicLinks: false,
  })
  return files.sort().map((file) => absolute(root, file))
}

/** Each reading of a glob that starts from `folder`, split where its fixed part ends. */
export function splitGlob(text: string, folder: string): Glob[] {
  return readings(text, '\\$&').map((reading) => {
    const { base, glob, negated } = picomatch.scan(reading)
    const fixed = (glob ? base : posix.dirname(base)).replace(/\\([[\]()])/g, '$1')
    return { base: absolute(folder, fixed), pattern: glob || posix.basename(base), negated }
  })
}

export function filesOf({ base, pattern }: Glob): string[] {
  const ignore = ['**/node_modules/**']
  const files = globSync(pattern, { cwd: base, ignore, expandDirectories: false })
  return files.sort().map((file) => absolute(base, file))
}
