// Every path inside the plugin is absolute and has forward slashes, as Vite's ids do.

import path from 'node:path'
import { normalizePath } from '@rollup/pluginutils'

export const EXTENSION = '.mustache'

export function absolute(...segments: string[]): string {
  return normalizePath(path.resolve(...segments))
}

/** A file's name in errors, and its template's `id`. */
export function fromRoot(root: string, file: string): string {
  return normalizePath(path.relative(root, file))
}
