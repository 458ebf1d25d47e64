import type { Rollup } from 'vite'
import type { Target } from '../generate/target.ts'
import { findMustacheJs } from '../graph/resolve-module.ts'
import { runtimeFile } from '../package-files.ts'
import { assetId } from './assets.ts'
import { moduleIdOf } from './ids.ts'
import type { Project } from './project.ts'
import { REREADER } from './rereader.ts'
import { isServingBrowser } from './server-fs.ts'

/** What kind of module the options and this build ask for. */
export function targetOf(
  context: Rollup.PluginContext,
  project: Project,
  moduleId: string,
): Target {
  const { options, setting, isDeveloping, isServing } = project
  const engine =
    options.engine !== 'auto' ? options.engine : isDeveloping ? 'interpreter' : 'compiler'
  const config = setting.vite && context.environment.config
  const isServer = config ? config.consumer === 'server' : setting.platform === 'node'
  // A server environment may be a worker, which has no file system.
  const mayBeNode = config
    ? isServer && config.resolve.conditions.includes('node')
    : setting.platform !== 'browser'
  const rereader = mayBeNode && (options.reread ?? isDeveloping) ? REREADER : undefined
  const streaming =
    engine !== 'mustache.js' && (options.streaming ?? (!!config && isServer && !isDeveloping))

  return {
    engine,
    mustacheJs: engine === 'mustache.js' ? findMustacheJs(options.root) : undefined,
    favours: isServer || streaming ? 'speed' : 'size',
    streaming,
    // A worker that is bundled, even by the dev server, has no `import.meta`.
    hot: isDeveloping && !config?.isWorker,
    rereader,
    isLive: isServing || rereader !== undefined,
    runtime: runtimeFile('generated'),
    assetId(asset) {
      const id = assetId(asset, project)
      project.externals.noteGenerated(id, moduleId)
      return id
    },
    partialId(request) {
      if (isServingBrowser(context, project)) project.clientPartials.add(request.path)
      return moduleIdOf(request)
    },
    listId: isServing ? undefined : (partials, variant) => project.lists.idOf(partials, variant),
  }
}
