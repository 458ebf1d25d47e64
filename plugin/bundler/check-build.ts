import { readFileSync } from 'node:fs'
import type { Rollup } from 'vite'
import { isFile, readText } from '../../runtime/files/read.ts'
import { findInlines, hasModel } from '../inline/find.ts'
import { check, type Report } from '../types/check/check.ts'
import { findTsconfig, readTsconfigs } from '../types/check/tsconfigs.ts'
import { loadTypeScript } from '../types/check/typescript.ts'
import { cannotCheck } from '../types/errors.ts'
import { isScriptWithInlines } from '../types/find-templates.ts'
import { Sources } from '../types/projection/sources.ts'
import { OWN_SCRIPT } from './filters.ts'
import { hostOf } from './host.ts'
import { parseId, withoutQuery } from './ids.ts'
import type { Project } from './project.ts'
import { toCombinedLog, type BundlerLog } from './report.ts'

/** Fails a build in which a template with `@model` has a type error. */
export async function checkBuild(context: Rollup.PluginContext, project: Project): Promise<void> {
  if (!project.options.check) return
  const { root } = project.options
  const tsconfig = findTsconfig(root)
  const watch = (files: readonly string[]): void => {
    if (context.meta.watchMode) for (const file of files) context.addWatchFile(file)
  }
  const report = await checkBundled(context, project, tsconfig).catch((error: Error) => {
    watch(tsconfig ? [tsconfig] : [])
    return fail(context, { message: cannotCheck(error), stack: '' })
  })
  // A file of types alone is in no bundle, so nothing else would watch it.
  watch(report?.files ?? [])
  if (report?.errors.length) fail(context, toCombinedLog(report.errors, root))
}

/** After an error in `buildEnd`, Rollup watches only the files that the error itself lists. */
function fail(context: Rollup.PluginContext, log: BundlerLog): never {
  const { getWatchFiles } = context as { getWatchFiles?: () => string[] }
  const watchFiles = context.meta.watchMode && getWatchFiles?.call(context)
  return context.error({ ...log, ...(watchFiles && { watchFiles }) })
}

async function checkBundled(
  context: Rollup.PluginContext,
  project: Project,
  tsconfig: string | undefined,
): Promise<Report | undefined> {
  const { options } = project
  const sources = new Sources(options, hostOf(context.resolve.bind(context), project))
  const bundled = Array.from(context.getModuleIds(), (id) => parseId(id, options.isTemplate)?.path)
  const templates: string[] = []
  // A module from Rollup's cache passes through none of our hooks, so only its file can tell.
  for (const path of new Set(bundled)) {
    if (!path || !isFile(path) || !readText(path, path).includes('@model')) continue
    if ((await sources.load(path)).linked.directives.model) templates.push(path)
  }
  for (const id of context.getModuleIds()) {
    const path = withoutQuery(id)
    if (!OWN_SCRIPT.test(id) || !isScriptWithInlines(path)) continue
    if (findInlines(readFileSync(path, 'utf8'), path).inlines.some(hasModel)) templates.push(path)
  }
  const typescript = templates.length && project.findTypeScript((message) => context.warn(message))
  if (!typescript) return undefined

  return check({
    templates,
    sources,
    tsconfigs: readTsconfigs(tsconfig),
    everything: false,
    run: await loadTypeScript(typescript),
  })
}
