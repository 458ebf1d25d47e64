import type { Rollup } from 'vite'
import { isFile, readText } from '../../runtime/files/read.ts'
import { fromRoot } from '../paths.ts'
import { parseId } from './ids.ts'
import type { Project } from './project.ts'
import { toLog } from './report.ts'
import { mayServe } from './server-fs.ts'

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
  if (!path || !isFile(path)) return undefined
  if (!(await mayServe(context, project, id, path))) {
    const message = `${fromRoot(root, path)} may not be sent to the browser. See Vite's server.fs.allow and server.fs.deny.`
    return context.error({ message, stack: '' })
  }
  if (!project.isServing) context.addWatchFile(path)
  try {
    return { code: readText(path, fromRoot(root, path)), moduleType: 'js' }
  } catch (error) {
    return context.error(toLog(error, root))
  }
}
