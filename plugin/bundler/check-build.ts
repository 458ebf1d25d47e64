import type { Rollup } from 'vite'
import { check } from '../types/check/check.ts'
import { findTsconfig, readTsconfigs } from '../types/check/tsconfigs.ts'
import { loadTypeScript } from '../types/check/typescript.ts'
import { Sources } from '../types/projection/sources.ts'
import { hostOf } from './host.ts'
import { parseId } from './ids.ts'
import type { Project } from './project.ts'
import { toCombinedLog } from './report.ts'

/** Fails a build in which a template with `@model` has a type error. */
export async function checkBuild(context: Rollup.PluginContext, project: Project): Promise<void> {
  const { options, typed } = project
  if (!options.check || !typed.size) return
  const bundled = Array.from(context.getModuleIds(), (id) => parseId(id, options.isTemplate)?.path)
  const templates = [...new Set(bundled)].filter((path): path is string => typed.has(path!))
  const typescript = templates.length && project.findTypeScript((message) => context.warn(message))
  if (!typescript) return

  const { errors, files } = await check({
    templates,
    sources: new Sources(options, hostOf(context.resolve.bind(context), project)),
    tsconfigs: readTsconfigs(findTsconfig(options.root)),
    everything: false,
    run: await loadTypeScript(typescript),
  })
  // A file of types alone is in no bundle, so nothing else would watch it.
  if (context.meta.watchMode) for (const file of files) context.addWatchFile(file)
  if (errors.length) context.error(toCombinedLog(errors, options.root))
}
