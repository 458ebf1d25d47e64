import type { ResolvedOptions } from '../options/options.ts'
import { findRoot, resolveOptions } from '../options/resolve.ts'
import { absolute } from '../paths.ts'

/** The options of the project around `folder`, without those that need a bundler. */
export function nodeOptions(folder: string): ResolvedOptions {
  return resolveOptions(findRoot(absolute(folder)), { assets: false, pages: [] })
}
