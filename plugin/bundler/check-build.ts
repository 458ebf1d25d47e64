import type { Rollup } from 'vite'
import { isFile } from '../../runtime/files/read.ts'
import { cannotCheck } from '../diagnostics/type-errors.ts'
import { check, type Report } from '../types/check/check.ts'
import { findTsconfig, readTsconfigs } from '../types/check/tsconfigs.ts'
import { loadTypeScript } from '../types/check/typescript.ts'
import { parseId, withoutQuery } from './ids.ts'
import type { Project } from './project.ts'
import { toCombinedLog, type BundlerLog } from './report.ts'
import { bundlerResolver } from './resolver.ts'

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
  // A file that holds only types is not in the bundle, so the bundler does not watch it.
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
  const bundled = Array.from(
    project.memory.typed.size ? context.getModuleIds() : [],
    (id) => parseId(id, options.isTemplate)?.path ?? withoutQuery(id),
  )
  const templates = [...new Set(bundled)].filter(
    (path) => project.memory.typed.has(path) && isFile(path),
  )
  const typescript = templates.length && project.findTypeScript((message) => context.warn(message))
  if (!typescript) return undefined

  return check({
    templates,
    graph: project.graphOf(context),
    resolver: bundlerResolver(context.resolve.bind(context), options),
    tsconfigs: readTsconfigs(tsconfig),
    everything: false,
    run: await loadTypeScript(typescript),
  })
}
