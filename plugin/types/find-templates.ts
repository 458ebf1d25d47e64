import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { escapePath } from 'tinyglobby'
import { isFile } from '../../runtime/files/read.ts'
import { mayHaveInlines, SCRIPT } from '../graph/find-inlines.ts'
import { findFiles } from '../options/globs.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { CONFIG_FILE } from '../options/resolve.ts'
import { absolute, fromRoot } from '../paths.ts'
import type { Tsconfig } from './check/tsconfigs.ts'
import { VITE_CONFIGS } from './vite-config/configs.ts'

/**
 * The project's own templates, whether or not anything imports them. Copies in `dist`, in an
 * `outDir` or in `outputs` are left out, unless an `include` names that folder.
 */
export function findTemplates(
  { root, include, isTemplate }: ResolvedOptions,
  tsconfigs: readonly Tsconfig[],
  outputs: readonly string[] = [],
): string[] {
  return findSources(root, [include].flat(), tsconfigs, outputs).filter((path) => isTemplate(path))
}

/** The project's own scripts that may hold inline templates. */
export function findScripts(root: string, tsconfigs: readonly Tsconfig[]): string[] {
  return findSources(root, ['**/*.{ts,tsx,mts,cts,js,jsx,mjs}'], tsconfigs, []).filter(
    isScriptWithInlines,
  )
}

/** The config files and the Vite configs in the root and below it. */
export function findConfigFiles(root: string, tsconfigs: readonly Tsconfig[]): string[] {
  return findSources(root, [`**/{${[CONFIG_FILE, ...VITE_CONFIGS].join(',')}}`], tsconfigs, [])
}

function isScriptWithInlines(path: string): boolean {
  return SCRIPT.test(path) && isFile(path) && mayHaveInlines(readFileSync(path, 'utf8'))
}

function findSources(
  root: string,
  globs: readonly string[],
  tsconfigs: readonly Tsconfig[],
  outputs: readonly string[],
): string[] {
  const named = globs.map((glob) => absolute(root, glob))
  const folders = ['dist', ...outputs].map((folder) => absolute(root, folder))
  for (const { path, config } of tsconfigs) {
    const locate = (entry: string): string => absolute(posix.dirname(path), entry)
    named.push(...[...(config.include ?? []), ...(config.files ?? [])].map(locate))
    if (config.compilerOptions?.outDir) folders.push(locate(config.compilerOptions.outDir))
  }
  const ignore = folders
    .filter((folder) => folder.startsWith(`${root}/`))
    .filter((folder) => !named.some((entry) => `${entry}/`.startsWith(`${folder}/`)))
    .map((folder) => `${escapePath(fromRoot(root, folder))}/**`)
  return findFiles(root, globs, ignore)
}
