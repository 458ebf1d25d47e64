import { isAbsolute } from 'node:path'
import type { Rollup } from 'vite'
import { isFile } from '../../runtime/files/read.ts'
import type { ModuleRequest } from '../generate/target.ts'
import { EXTENSION } from '../paths.ts'
import { hasOtherExtensions, NODE_BUILTIN } from './filters.ts'
import { moduleIdOf, OWN_MODULE, parseId, parseOwnId, withoutQuery } from './ids.ts'
import { PACKAGE_NAME, resolveEntryPoint, RUNTIME_FILE } from '../package-files.ts'
import type { Project } from './project.ts'

/** These are passed on, because other resolvers need them to tell a `require` from an import. */
type ResolveOptions = Parameters<Rollup.PluginContext['resolve']>[2]

const PURE = { moduleSideEffects: false }

export async function resolveId(
  context: Rollup.PluginContext,
  project: Project,
  specifier: string,
  importer: string | undefined,
  options: ResolveOptions,
): Promise<Rollup.ResolveIdResult> {
  if (OWN_MODULE.test(specifier)) return specifier.replace(/^\0?/, '\0')
  const own = parseOwnId(specifier)
  if (own) {
    if (isAbsolute(own.path) && isFile(own.path)) return idFor(own, project)
    // The dev server asks by URL.
    const resolved = await context.resolve(own.path, importer)
    return resolved && idFor({ ...own, path: withoutQuery(resolved.id) }, project)
  }

  const entryPoint = resolveEntryPoint(specifier)
  if (entryPoint)
    return isLeftToVite(context, project, specifier) ? undefined : { id: entryPoint, ...PURE }
  if (NODE_BUILTIN.test(specifier)) {
    // Rollup, and Rolldown unless it is told the platform, would warn about what `reread` imports.
    const isOurs = !project.setting.vite && RUNTIME_FILE.test(importer ?? '')
    return isOurs ? { id: specifier, external: true, ...PURE } : undefined
  }

  // With `include: '**/*.html'`, the page that Vite starts from is still no template.
  if (!importer || !hasOtherExtensions(project.options.include)) return undefined
  const resolved = await context.resolve(specifier, importer, options)
  if (!resolved || resolved.external || parseOwnId(resolved.id)) return resolved
  const request = parseId(resolved.id, project.options.isTemplate)
  return request && !request.path.endsWith(EXTENSION) ? moduleIdOf(request) : resolved
}

/**
 * In a build, a file is one module, whether user code imports it or a template includes it. The dev
 * server keeps the two apart, so that its module graph tells a partial's includers from its importers.
 */
function idFor(request: ModuleRequest, { isServing, options }: Project): string {
  const { path, fragment, variant } = request
  if (isServing || fragment !== undefined || variant || !options.isTemplate(path))
    return moduleIdOf(request)
  return path.endsWith(EXTENSION) ? path : moduleIdOf({ path, role: 'page' })
}

/** Vite's dependency scanner would try to read a disguised id, and give up on the whole project. */
export async function resolveForScan(
  context: Rollup.PluginContext,
  project: Project,
  specifier: string,
  importer: string | undefined,
  options: ResolveOptions,
): Promise<Rollup.ResolveIdResult> {
  // The scanner names its entries by path, and does not say that they are entries.
  if (isAbsolute(specifier) && isFile(specifier)) return undefined
  const resolved = await resolveId(context, project, specifier, importer, options)
  // The scanner passes over virtual modules.
  return typeof resolved === 'string' ? `\0${resolved}` : resolved
}

/**
 * A server build would otherwise import our entry points at run time, from a development dependency
 * whose version need not be that of the generated code in the bundle.
 */
function isLeftToVite(context: Rollup.PluginContext, project: Project, specifier: string): boolean {
  if (!project.setting.vite) return false
  if (project.isServing) return true
  const { external } = context.environment.config.resolve
  return external === true || external.includes(PACKAGE_NAME) || external.includes(specifier)
}
