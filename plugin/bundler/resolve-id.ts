import { isAbsolute } from 'node:path'
import type { Rollup } from 'vite'
import { isFile } from '../../runtime/files/read.ts'
import type { ModuleRequest } from '../generate/target.ts'
import { EXTENSION } from '../paths.ts'
import { hasOtherExtensions, NODE_BUILTIN, WITH_QUERY } from './filters.ts'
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
    // The dev server passes a URL, such as `/src/row.mustache`, and not a path.
    const resolved = await context.resolve(own.path, importer)
    return resolved && idFor({ ...own, path: withoutQuery(resolved.id) }, project)
  }

  if (project.externals.isExternalEntryPoint(specifier, importer))
    return { id: specifier, external: true, ...PURE }
  const entryPoint = resolveEntryPoint(specifier)
  if (entryPoint)
    return isLeftToVite(context, project, specifier) ? undefined : { id: entryPoint, ...PURE }
  if (NODE_BUILTIN.test(specifier)) {
    // Rollup, and Rolldown unless it is told the platform, would warn about what `reread` imports.
    const isOurs = !project.setting.vite && RUNTIME_FILE.test(importer ?? '')
    return isOurs ? { id: specifier, external: true, ...PURE } : undefined
  }

  // An entry is never a template, so `include: '**/*.html'` leaves Vite's index.html alone.
  return importer ? resolveUserImport(context, project, specifier, importer, options) : undefined
}

/** Whether `#menu` or `./menu.tpl?v=1` is a template depends on the file that it resolves to. */
async function resolveUserImport(
  context: Rollup.PluginContext,
  project: Project,
  specifier: string,
  importer: string,
  options: ResolveOptions,
): Promise<Rollup.ResolveIdResult> {
  const { include, isTemplate } = project.options
  if (!hasOtherExtensions(include) && (project.setting.vite || !WITH_QUERY.test(specifier)))
    return undefined
  const resolved = await context.resolve(specifier, importer, options)
  if (resolved) {
    if (resolved.external || parseOwnId(resolved.id)) return resolved
    const request = parseId(resolved.id, isTemplate)
    return request && !request.path.endsWith(EXTENSION) ? moduleIdOf(request) : resolved
  }

  // Plain Rollup takes a query for part of the file's name.
  const [, name, query] = /^([^?]+)(\?.*)/s.exec(specifier) ?? []
  const file = name && (await context.resolve(name, importer, options))
  const request = file && !file.external && parseId(file.id + query, isTemplate)
  return request ? idFor(request, project) : undefined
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

/** For Vite's dependency scanner, which stops if an id such as `a.tpl.mustache` is not a file. */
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
  // The scanner skips an id that starts with a null byte.
  return typeof resolved === 'string' ? `\0${resolved}` : resolved
}

/**
 * Whether Vite should resolve an import of this package. In a server build Vite would make the import
 * external, and the version installed at run time may not match the generated code. So a build
 * bundles the package, unless the user has named it in `ssr.external`.
 */
function isLeftToVite(context: Rollup.PluginContext, project: Project, specifier: string): boolean {
  if (!project.setting.vite) return false
  if (project.isServing) return true
  const { external } = context.environment.config.resolve
  return external === true || external.includes(PACKAGE_NAME) || external.includes(specifier)
}
