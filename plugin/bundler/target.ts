import type { Rollup } from 'vite'
import type { Target } from '../compiler/module.ts'
import { findMustacheJs } from '../link/modules.ts'
import { fromRoot } from '../paths.ts'
import { assetId } from './assets.ts'
import { idOf } from './ids.ts'
import { runtimeFile } from './package-files.ts'
import type { Project } from './project.ts'
import { REREADER } from './rereader.ts'
import { isServingBrowser } from './server-fs.ts'

/** What kind of module the options and this build ask for. */
export function targetOf(
  form: Target['form'],
  context: Rollup.PluginContext,
  project: Project,
): Target {
  const { root, reread, streaming } = project.options
  const { engine, isDeveloping } = project
  const config = project.vite && context.environment.config
  // A server environment may be a worker, which has no file system.
  const isNode = config
    ? config.consumer === 'server' && config.resolve.conditions.includes('node')
    : project.platform !== 'browser'

  return {
    form,
    engine,
    mustacheJs: engine === 'mustache.js' ? findMustacheJs(root) : undefined,
    streaming:
      engine !== 'mustache.js' && (streaming ?? (config?.consumer === 'server' && !isDeveloping)),
    // A worker that is bundled, even by the dev server, has no `import.meta`.
    hot: isDeveloping && !config?.isWorker,
    rereader: isNode && (reread ?? isDeveloping) ? REREADER : undefined,
    runtime: runtimeFile('generated'),
    nameOf: (path) => fromRoot(root, path),
    assetId: (asset) => assetId(asset, project),
    partialId(path, fragment, verbatim) {
      if (isServingBrowser(context, project)) project.clientPartials.add(path)
      return idOf({ path, form: 'partial', fragment, verbatim })
    },
  }
}
