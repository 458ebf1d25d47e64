// Rollup's `cache` reuses a module while its text is the same. Watch mode and Vite 7 use it too.

import type { Rollup } from 'vite'
import { EXTENSION } from '../paths.ts'
import { parseId, parseOwnId } from './ids.ts'
import type { Project } from './project.ts'

/**
 * A template's module also depends on the options and on its partials. Rollup never reuses a module
 * if a plugin has touched `this.cache` while it transformed the module.
 */
export function keepOutOfCache(context: Rollup.TransformPluginContext): void {
  const { cache } = context as { cache?: { has: (key: string) => boolean } }
  cache?.has('')
}

interface CachedModule {
  id: string
  /** Vite's types leave this out. */
  resolvedSources?: Record<string, { id: string }>
}

/** A cached script keeps what its imports resolved to, and for `./a.tpl` that depends on `include`. */
export function hasOutdatedImport(
  { resolvedSources = {} }: CachedModule,
  project: Project,
): boolean {
  const { isTemplate } = project.options
  return Object.values(resolvedSources).some(({ id }) => {
    const request = parseId(id, isTemplate)
    if (request?.role !== 'page' || request.path.endsWith(EXTENSION)) return false
    const wasTemplate = parseOwnId(id) !== undefined
    return wasTemplate !== isTemplate(request.path)
  })
}
