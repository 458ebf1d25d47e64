import { isAbsolute } from 'node:path'
import type { Rollup } from 'vite'
import { isFile } from '../../runtime/files/read.ts'
import { OWN_MODULE } from './filters.ts'
import { EXTENSION, idOf, parseOwnId, withoutQuery } from './ids.ts'
import { resolveEntryPoint } from './package-files.ts'
import type { Project } from './project.ts'

export async function resolveId(
  context: Rollup.PluginContext,
  project: Project,
  specifier: string,
  importer: string | undefined,
): Promise<Rollup.ResolveIdResult> {
  if (OWN_MODULE.test(specifier)) return specifier.replace(/^\0?/, '\0')
  const own = parseOwnId(specifier)
  if (own) {
    if (isAbsolute(own.path) && isFile(own.path)) return idOf(own)
    // The dev server asks by URL.
    const resolved = await context.resolve(own.path, importer)
    return resolved && idOf({ ...own, path: withoutQuery(resolved.id) })
  }

  const entryPoint = resolveEntryPoint(specifier)
  if (entryPoint) return project.vite ? undefined : entryPoint

  // With `include: '**/*.html'`, the page that Vite starts from is still no template.
  if (!importer || specifier.endsWith(EXTENSION)) return undefined
  const resolved = await context.resolve(specifier, importer)
  const path = resolved && !resolved.external && withoutQuery(resolved.id)
  return path && project.options.isTemplate(path) ? idOf({ path, form: 'page' }) : resolved
}
