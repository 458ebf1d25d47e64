import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { isFile } from '../../runtime/files/read.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { absolute } from '../paths.ts'

/** Resolves aliases and packages. A bundler supplies one, and so do a tsconfig's `paths`. */
export interface Resolver {
  /** The path of a template. */
  resolve?: (specifier: string, importer: string) => Promise<string | undefined>
  /** What to import to get a JavaScript module. */
  resolveImport?: (specifier: string, importer: string) => Promise<string | undefined>
}

/** Asks `resolver` and then Node, since plain Rollup has no resolver for packages. */
export async function resolveBare(
  specifier: string,
  importer: string,
  resolver: Resolver,
): Promise<string | undefined> {
  // Both throw for a path that a package does not export.
  const found = await resolver.resolve?.(specifier, importer).catch(() => undefined)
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

/** Follows symbolic links as an import does, so that a partial's own names start from its real folder. */
export function realPathOf(path: string, { preserveSymlinks }: ResolvedOptions): string {
  return preserveSymlinks ? path : absolute(realpathSync(path))
}
