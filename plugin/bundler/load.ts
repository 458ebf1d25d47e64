import type { Rollup } from 'vite'
import { isFile } from '../../runtime/files/read.ts'
import { generateList } from '../generate/generate.ts'
import { runtimeFile } from '../package-files.ts'
import { fromRoot } from '../paths.ts'
import { ASSET, loadAsset } from './assets.ts'
import { parseId, withoutQuery } from './ids.ts'
import type { Project } from './project.ts'
import { REREADER, rereaderModule } from './rereader.ts'
import { bundlerResolver } from './resolver.ts'
import { mayServe } from './server-fs.ts'
import { textToLoad } from './shared-text.ts'
import { targetOf } from './target.ts'
import { watchFile } from './watching.ts'

/** A call to this is dropped from the bundle, and its callback with it. */
const NO_UPDATES = 'export /* @__NO_SIDE_EFFECTS__ */ function onUpdate() { return () => {} }'

export async function load(
  context: Rollup.PluginContext,
  project: Project,
  id: string,
): Promise<Rollup.LoadResult> {
  const { options } = project
  if (id === `\0${REREADER}`)
    return rereaderModule(options, bundlerResolver(context.resolve.bind(context), options))
  const list = project.lists.get(id)
  if (list) return generateList(list.partials, list.variant, targetOf(context, project))
  // Only a build has these, and a dev server must not read files by a name from a request.
  if (!project.setting.vite && id.startsWith(`\0${ASSET}`)) return loadAsset(context, project, id)
  if (withoutQuery(id) === runtimeFile('development/on-update'))
    return project.isServing ? undefined : NO_UPDATES
  return loadTemplate(context, project, id)
}

/**
 * The text comes from the graph. Bundlers disagree on byte-order marks, know no UTF-16, and give an
 * asset's URL for whatever `assetsInclude` matches.
 */
async function loadTemplate(
  context: Rollup.PluginContext,
  project: Project,
  id: string,
): Promise<Rollup.LoadResult> {
  const { root, isTemplate } = project.options
  const request = parseId(id, isTemplate)
  if (!request || !isFile(request.path)) return undefined
  const { path } = request
  if (!(await mayServe(context, project, id, path))) {
    const message = `${fromRoot(root, path)} may not be sent to the browser. See Vite's server.fs.allow and server.fs.deny.`
    return context.error({ message, stack: '' })
  }
  watchFile(path, context, project)
  // A dev server may have no watcher, and then a new request is the only sign of a change.
  if (project.isServing) project.graphOf(context).relink(path)
  return { code: await textToLoad(context, project, id, request), moduleType: 'js' }
}
