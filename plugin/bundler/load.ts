import type { Rollup } from 'vite'
import { isFile, readText } from '../../runtime/files/read.ts'
import { fromRoot } from '../paths.ts'
import { parseId, withoutQuery } from './ids.ts'
import type { Project } from './project.ts'
import { toLog } from './report.ts'

/**
 * Bundlers disagree on byte-order marks, know no UTF-16, and give an asset's URL for whatever
 * `assetsInclude` matches, so we read the file ourselves.
 */
export async function load(
  context: Rollup.PluginContext,
  project: Project,
  id: string,
): Promise<Rollup.LoadResult> {
  const { root, isTemplate } = project.options
  const path = parseId(id, isTemplate)?.path
  if (!path || !isFile(path) || !(await mayServe(context, project, id, path))) return undefined
  if (!project.isServing) context.addWatchFile(path)
  try {
    return { code: readText(path, fromRoot(root, path)), moduleType: 'js' }
  } catch (error) {
    return context.error(toLog(error, root))
  }
}

/** Anyone can ask the dev server for an id, and Vite applies `server.fs` only to what it reads itself. */
async function mayServe(
  context: Rollup.PluginContext,
  project: Project,
  id: string,
  path: string,
): Promise<boolean> {
  if (!project.isServing || project.partials.has(path)) return true
  if (!project.options.isTemplate(path)) return false
  const { config } = context.environment
  if (config.consumer === 'server' || config.isBundled) return true
  const { isFileLoadingAllowed } = await import('vite')
  return isFileLoadingAllowed(config, withoutQuery(id))
}
