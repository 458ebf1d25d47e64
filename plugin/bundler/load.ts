import type { Rollup } from 'vite'
import { isFile, readText } from '../../runtime/files/read.ts'
import { fromRoot } from '../paths.ts'
import { ASSET, loadAsset } from './assets.ts'
import { hostOf } from './host.ts'
import { parseId, withoutQuery } from './ids.ts'
import { runtimeFile } from './package-files.ts'
import type { Project } from './project.ts'
import { toLog } from './report.ts'
import { REREADER, rereaderModule } from './rereader.ts'
import { mayServe } from './server-fs.ts'
import { watchFile } from './watching.ts'

/** A call to this is dropped from the bundle, and its callback with it. */
const NO_UPDATES = 'export /* @__NO_SIDE_EFFECTS__ */ function onUpdate() { return () => {} }'

export async function load(
  context: Rollup.PluginContext,
  project: Project,
  id: string,
): Promise<Rollup.LoadResult> {
  if (id === `\0${REREADER}`)
    return rereaderModule(project.options, hostOf(context.resolve.bind(context), project))
  // Only a build has these, and a dev server must not read files by a name from a request.
  if (!project.vite && id.startsWith(`\0${ASSET}`)) return loadAsset(context, project, id)
  if (withoutQuery(id) === runtimeFile('development/on-update'))
    return project.isServing ? undefined : NO_UPDATES
  return loadTemplate(context, project, id)
}

/**
 * Bundlers disagree on byte-order marks, know no UTF-16, and give an asset's URL for whatever
 * `assetsInclude` matches, so we read the file ourselves.
 */
async function loadTemplate(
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
  watchFile(path, context, project)
  try {
    return { code: readText(path, fromRoot(root, path)), moduleType: 'js' }
  } catch (error) {
    project.dependencies.broken.add(path)
    return context.error(toLog(error, root))
  }
}
