import { posix } from 'node:path'
import { createPathsMatcher, parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig'
import { isFile } from '../../../runtime/files/read.ts'
import type { Resolver } from '../../graph/resolver.ts'
import { modulePaths } from '../../graph/resolve-module.ts'
import { absolute, fromRoot } from '../../paths.ts'

export interface Tsconfig {
  path: string
  /** With `extends` applied. */
  config: TsConfigJsonResolved & { contentMappers?: { package?: string }[] }
}

/** The nearest tsconfig.json in `folder` or above it. */
export function findTsconfig(folder: string): string | undefined {
  const path = absolute(folder, 'tsconfig.json')
  if (isFile(path)) return path
  const parent = absolute(folder, '..')
  return parent === absolute(folder) ? undefined : findTsconfig(parent)
}

/** The tsconfig at `path` and all that it refers to, less those that only hold references. */
export function readTsconfigs(path: string | undefined, seen: Set<string> = new Set()): Tsconfig[] {
  if (!path || seen.has(path)) return []
  seen.add(path)
  const config = parse(path)
  const referenced = (config.references ?? []).flatMap((reference) => {
    const target = absolute(posix.dirname(path), reference.path)
    return readTsconfigs(isFile(target) ? target : `${target}/tsconfig.json`, seen)
  })
  const isEmpty =
    referenced.length &&
    (config.files ?? config.include) &&
    !config.files?.length &&
    !config.include?.length
  return isEmpty ? referenced : [{ path, config }, ...referenced]
}

function parse(path: string): Tsconfig['config'] {
  try {
    return parseTsconfig(path)
  } catch (cause) {
    throw new Error(`${fromRoot('.', path)} cannot be read: ${(cause as Error).message}`, { cause })
  }
}

/** Resolves names through `compilerOptions.paths`, for a host that has no bundler to ask. */
export function tsconfigResolver(tsconfigs: readonly Tsconfig[]): Resolver {
  const matchers = tsconfigs.flatMap((tsconfig) => createPathsMatcher(tsconfig) ?? [])
  const candidates = (specifier: string): string[] => matchers.flatMap((match) => match(specifier))
  return {
    resolve: async (specifier) => candidates(specifier).find(isFile),
    resolveImport: async (specifier) =>
      candidates(specifier).some(isModule) ? specifier : undefined,
  }
}

function isModule(stem: string): boolean {
  return modulePaths(stem).some(isFile)
}
