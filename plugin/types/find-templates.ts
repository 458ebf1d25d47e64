import { globSync } from 'tinyglobby'
import type { ResolvedOptions } from '../options/options.ts'
import { absolute } from '../paths.ts'

/** The project's own templates, whether or not anything imports them. */
export function findTemplates({ root, include, isTemplate }: ResolvedOptions): string[] {
  return findFiles(root, [include].flat()).filter((path) => isTemplate(path))
}

export function findFiles(root: string, globs: readonly string[]): string[] {
  const ignore = ['**/node_modules/**']
  const files = globSync(globs, {
    cwd: root,
    ignore,
    expandDirectories: false,
    followSymbolicLinks: false,
  })
  return files.sort().map((file) => absolute(root, file))
}
