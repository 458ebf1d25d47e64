import { isAbsolute } from 'node:path'
import type { Rollup } from 'vite'
import { isFile } from '../../runtime/files/read.ts'
import { NODE_BUILTIN, OWN_MODULE } from './filters.ts'
import { EXTENSION, idOf, parseOwnId, withoutQuery } from './ids.ts'
import { PACKAGE_NAME, resolveEntryPoint, RUNTIME_FILE } from './package-files.ts'
import type { Project } from './project.ts'

/** Other resolvers need them, to tell a `require` from an import. */
type Options = Parameters<Rollup.PluginContext['resolve']>[2]

const PURE = { moduleSideEffects: false }

export async function resolveId(
  context: Rollup.PluginContext,
  project: Project,
  specifier: string,
  importer: string | undefined,
  options: Options,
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
  if (entryPoint)
    return isLeftToVite(context, project, specifier) ? undefined : { id: entryPoint, ...PURE }
  if (NODE_BUILTIN.test(specifier)) {
    // Rollup, and Rolldown unless it is told the platform, would warn about what `reread` imports.
    const isOurs = !project.vite && RUNTIME_FILE.test(importer ?? '')
    return isOurs ? { id: specifier, external: true, ...PURE } : undefined
  }

  // With `include: '**/*.html'`, the page that Vite starts from is still no template.
  if (!importer || specifier.endsWith(EXTENSION)) return undefined
  const resolved = await context.resolve(specifier, importer, options)
  const path = resolved && !resolved.external && withoutQuery(resolved.id)
  return path && project.options.isTemplate(path) ? idOf({ path, form: 'page' }) : resolved
}

/** Vite's dependency scanner would try to read a disguised id, and give up on the whole project. */
export async function resolveForScan(
  context: Rollup.PluginContext,
  project: Project,
  specifier: string,
  importer: string | undefined,
  options: Options,
): Promise<Rollup.ResolveIdResult> {
  // It names its entries by path, and does not say that they are entries.
  if (isAbsolute(specifier) && isFile(specifier)) return undefined
  const resolved = await resolveId(context, project, specifier, importer, options)
  // It passes over virtual modules.
  return typeof resolved === 'string' ? `\0${resolved}` : resolved
}

/**
 * A server build would otherwise import our entry points at run time, from a development dependency
 * whose version need not be that of the generated code in the bundle.
 */
function isLeftToVite(context: Rollup.PluginContext, project: Project, specifier: string): boolean {
  if (!project.vite) return false
  if (project.isServing) return true
  const { external } = context.environment.config.resolve
  return external === true || external.includes(PACKAGE_NAME) || external.includes(specifier)
}
