import { createRequire } from 'node:module'
import { isFile } from '../../runtime/files/read.ts'
import { absolute } from '../paths.ts'

/** What linking needs from whoever drives it: a bundler or a type checker. */
export interface Host {
  /** Resolves aliases and packages. */
  resolve?: (specifier: string, importer: string) => Promise<string | undefined>
  /** What to import to get a JavaScript module that an alias or a package names. */
  resolveImport?: (specifier: string, importer: string) => Promise<string | undefined>
  /** Told of each path that would change the result if a file appeared there or went away. */
  watchPath?: (path: string) => void
  /** Told of each folder whose listing, at any depth, the result depends on. */
  watchFolder?: (path: string) => void
}

/** Asks the host, then Node: plain Rollup has no resolver for packages. */
export async function resolveBare(
  specifier: string,
  importer: string,
  host: Host,
): Promise<string | undefined> {
  // Both resolvers throw for a path that a package does not export.
  const found = await host.resolve?.(specifier, importer).catch(() => undefined)
  return found && isFile(found) ? absolute(found) : resolveWithNode(specifier, importer)
}

export function resolveWithNode(specifier: string, importer: string): string | undefined {
  try {
    const path = createRequire(importer).resolve(specifier)
    return isFile(path) ? absolute(path) : undefined
  } catch {
    return undefined
  }
}
