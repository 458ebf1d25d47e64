import { posix } from 'node:path'
import { partialPaths } from '../../../runtime/files/partial-paths.ts'
import { isFile } from '../../../runtime/files/read.ts'
import type { ResolvedOptions } from '../../options/options.ts'

/** The names by which `includer` can include each of the files, with the file that each name means. */
export function partialNames(
  includer: string,
  files: readonly string[],
  options: ResolvedOptions,
  isRelative: boolean,
): Map<string, string> {
  const folder = posix.dirname(includer)
  const bases = [
    ...Object.entries(options.partialAliases),
    ...[...options.partialDirs, folder].map((base) => ['', base] as const),
  ]
  const names = new Map<string, string>()
  for (const file of files) {
    const bare = bases
      .filter(([, base]) => !isRelative && `${file}/`.startsWith(`${base}/`))
      .map(([alias, base]) => posix.join(alias, posix.relative(base, file)))
    const relative = posix.relative(folder, file).replace(/^(?!\.\.\/)/, './')
    const name = [...bare, relative]
      .flatMap((one) => [one.replace(/\.[^./]+$/, ''), one])
      .find((one) => partialPaths(one, includer, options).find(isFile) === file)
    if (name) names.set(name, file)
  }
  return names
}
