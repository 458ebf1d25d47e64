import { posix } from 'node:path'

/** Where bare partial names are looked for. Paths are absolute, with forward slashes. */
export interface PartialSearch {
  partialDirs: readonly string[]
  partialAliases: Readonly<Record<string, string>>
}

export function isRelative(name: string): boolean {
  return /^\.\.?\//.test(name)
}

/** The files that `{{>name}}` in `includer` may mean, best first. */
export function partialPaths(name: string, includer: string, search: PartialSearch): string[] {
  const folder = posix.dirname(includer)
  const stems = isRelative(name)
    ? [join(folder, name)]
    : [...aliased(name, search), ...[...search.partialDirs, folder].map((dir) => join(dir, name))]
  return [...new Set(stems.flatMap((stem) => withExtensions(stem, includer)))]
}

/** A name may leave out `.mustache`, or the extension of the file that includes it. */
export function withExtensions(name: string, includer: string): string[] {
  const implied = [...new Set([posix.extname(includer), '.mustache'])].filter(Boolean)
  const written = posix.extname(name)
  if (implied.includes(written)) return [name]
  return [...implied.map((extension) => name + extension), ...(written ? [name] : [])]
}

function aliased(name: string, { partialAliases }: PartialSearch): string[] {
  if (Object.hasOwn(partialAliases, name)) return [partialAliases[name]!]
  const [first = '', ...rest] = name.split('/')
  return Object.hasOwn(partialAliases, first) ? [join(partialAliases[first]!, rest.join('/'))] : []
}

/** `posix.join` would fold the two slashes that start a Windows network path. */
function join(folder: string, name: string): string {
  return (folder.startsWith('//') ? '/' : '') + posix.join(folder, name)
}
