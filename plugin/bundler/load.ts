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

/** The modules that a build empties. The annotation lets the bundler drop each call and its callback. */
const NO_UPDATES = new Map([
  [
    runtimeFile('development/on-update'),
    'export /* @__NO_SIDE_EFFECTS__ */ function onUpdate() { return () => {} }',
  ],
  [
    runtimeFile('development/render-on-update'),
    'export /* @__NO_SIDE_EFFECTS__ */ function renderOnUpdate() {}',
  ],
])

export async function load(
  context: Rollup.PluginContext,
  project: Project,
  id: string,
): Promise<Rollup.LoadResult> {
  const { options } = project
  if (id === `\0${REREADER}`)
    return rereaderModule(options, bundlerResolver(context.resolve.bind(context), options))
  const list = project.lists.get(id)
  if (list) return generateList(list.partials, list.variant, targetOf(context, project, id))
  // Never under Vite: its dev server would send any file that a request names in such an id.
  if (!project.setting.vite && id.startsWith(`\0${ASSET}`)) return loadAsset(context, project, id)
  const emptied = NO_UPDATES.get(withoutQuery(id))
  if (emptied) return project.isServing ? undefined : emptied
  return loadTemplate(context, project, id)
}

/**
 * Gives a template's text from the graph, and not from the bundler's own loader. Bundlers differ on
 * byte-order marks and cannot read UTF-16, and Vite gives a URL for a file in `assetsInclude`.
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
  // With `server.watch: null` no change is reported, so check the file at each request.
  if (project.isServing) project.graphOf(context).relink(path)
  return { code: await textToLoad(context, project, id, request), moduleType: 'js' }
}
