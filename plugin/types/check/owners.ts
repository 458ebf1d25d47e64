// Which TypeScript project checks a file.

import { posix } from 'node:path'
import { createFilesMatcher } from 'get-tsconfig'
import { projectionOf } from './overlay.ts'
import { findTsconfig, readTsconfigs, type Tsconfig } from './tsconfigs.ts'

type FindOwner = (file: string) => Tsconfig | undefined

/** Finds the project that includes a file. A template belongs where a `.ts` file of its name would. */
export function createOwnerFinder(tsconfigs: readonly Tsconfig[]): FindOwner {
  const matchers = tsconfigs.map((tsconfig) => ({
    tsconfig,
    matches: createFilesMatcher(tsconfig),
  }))
  // A folder's own tsconfig is more likely to be meant than one above it.
  matchers.sort(
    (a, b) => posix.dirname(b.tsconfig.path).length - posix.dirname(a.tsconfig.path).length,
  )
  return (file) => matchers.find(({ matches }) => matches(file) ?? matches(`${file}.ts`))?.tsconfig
}

/**
 * Chooses a tsconfig for each template: the one whose `include` covers it, else the one whose code
 * imports it, else the one with the most files. `filesOf` runs TypeScript, so it is called only for
 * the last two.
 */
export async function assignOwners(
  templates: readonly string[],
  tsconfigs: readonly Tsconfig[],
  filesOf: (tsconfig: Tsconfig) => Promise<readonly string[]>,
): Promise<Map<string, Tsconfig | undefined>> {
  const findOwner = createOwnerFinder(tsconfigs)
  const findNearby = createNearbyFinder(tsconfigs)
  const owners = new Map(templates.map((path) => [path, findOwner(path) ?? findNearby(path)]))
  const strays = templates.filter((path) => !owners.get(path))

  const programs: { tsconfig: Tsconfig; files: Set<string> }[] = []
  for (const tsconfig of strays.length && tsconfigs.length > 1 ? tsconfigs : [])
    programs.push({ tsconfig, files: new Set(await filesOf(tsconfig)) })
  programs.sort((a, b) => b.files.size - a.files.size)
  for (const path of strays) {
    const program = programs.find(({ files }) => files.has(projectionOf(path))) ?? programs[0]
    owners.set(path, program?.tsconfig ?? tsconfigs[0])
  }
  return owners
}

/**
 * Looks for a tsconfig above the file. A package in a workspace has its own, and the app's tsconfig
 * may not list it under `references`.
 */
function createNearbyFinder(known: readonly Tsconfig[]): FindOwner {
  const finders = new Map<string | undefined, FindOwner>()
  return (file) => {
    const path = findTsconfig(posix.dirname(file))
    if (!finders.has(path))
      finders.set(
        path,
        createOwnerFinder(readTsconfigs(path, new Set(known.map((one) => one.path)))),
      )
    return finders.get(path)!(file)
  }
}
