import type { Rollup } from 'vite'
import type { Host } from '../link/host.ts'
import type { Project } from './project.ts'

// The dev server takes a file given to `addWatchFile` for an import, so there `hotUpdate` does the work.
function isUnbundled(context: Rollup.PluginContext, project: Project): boolean {
  return project.isServing && !context.environment.config.isBundled
}

export function watchFile(path: string, context: Rollup.PluginContext, project: Project): void {
  if (!isUnbundled(context, project)) context.addWatchFile(path)
  // The dev server's watcher covers the root.
  else if (!`${path}/`.startsWith(`${project.options.root}/`)) project.server?.watcher.add(path)
}

/** Has `template` built again when the config changes, or a file that it looked for appears or goes. */
export function watchingFor(
  template: string,
  context: Rollup.PluginContext,
  project: Project,
): Host {
  if (!project.isServing && !context.meta.watchMode) return {}
  const recorded = project.dependencies.record(template)
  watchFile(project.configFile, context, project)
  return {
    watchPath(path) {
      recorded.watchPath(path)
      watchFile(path, context, project)
    },
    watchFolder(path) {
      recorded.watchFolder(path)
      watchFile(path, context, project)
    },
  }
}
