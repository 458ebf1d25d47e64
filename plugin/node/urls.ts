// The URLs of generated modules. A template that user code can import has its file's URL. Any other
// has a query, as in `file:///app/logo.svg?mustache=partial`.

import { fileURLToPath, pathToFileURL } from 'node:url'
import { ASSET_QUERY } from '../bundler/ids.ts'
import type { ModuleRequest } from '../generate/target.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { absolute } from '../paths.ts'

/** Starts the URL of each module that has no file. */
export const VIRTUAL = 'virtual:typed-mustache/'

/** Starts a specifier that stands for a package's name, and the file to resolve that name from. */
export const IMPORT_FROM: string = `${VIRTUAL}import?`

export function urlOf(
  { path, fragment, variant }: ModuleRequest,
  options: ResolvedOptions,
): string {
  const { href } = pathToFileURL(path)
  if (fragment === undefined && !variant && options.isTemplate(path)) return href
  const query = new URLSearchParams({ mustache: 'partial' })
  if (variant) query.set('variant', variant)
  if (fragment !== undefined) query.set('fragment', fragment)
  return `${href}?${query}`
}

/** What a URL asks for, if it is a template's. */
export function requestOf(url: string, options: ResolvedOptions): ModuleRequest | undefined {
  if (!url.startsWith('file:')) return undefined
  const path = pathOf(url)
  const { search, searchParams: query } = new URL(url)
  if (query.get('mustache') === 'partial') {
    const [fragment, variant] = ['fragment', 'variant'].map((name) => query.get(name) ?? undefined)
    return { path, role: 'partial', fragment, variant }
  }
  // Node refuses `?raw` and the like, which is better than giving a function.
  const isPage = options.isTemplate(path) && !ASSET_QUERY.test(search)
  return isPage ? { path, role: 'page' } : undefined
}

export function pathOf(url: string): string {
  return absolute(fileURLToPath(url))
}
