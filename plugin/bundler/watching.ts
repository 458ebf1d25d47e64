import { globSync } from 'tinyglobby'
import type { Rollup } from 'vite'
import { stampOf } from '../../runtime/development/source-file.ts'
import { isFile } from '../../runtime/files/read.ts'
import type { Host } from '../link/host.ts'
import type { ResolvedOptions } from '../options/options.ts'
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
  if (!project.isServing) return context.meta.watchMode ? inWatchBuild(context, project) : {}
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

function inWatchBuild(context: Rollup.PluginContext, project: Project): Host {
  const { configFile, rebuildTrigger: trigger } = project
  context.addWatchFile(trigger.file)
  // Rollup would reuse the module while its text is the same, unless a plugin touches its cache.
  ;(context as { cache?: { has: (key: string) => boolean } }).cache?.has('watching')

  trigger.follow(configFile, () => stampOf(configFile))
  // Rolldown calls the `options` hook only once.
  const configStamp = stampOf(configFile)
  if (configStamp !== project.configStamp) project.refresh(project.options.root)
  project.configStamp = configStamp

  return {
    watchPath: (path) => trigger.follow(path, () => isFile(path)),
    watchFolder: (path) => trigger.follow(`${path}/`, () => listing(path, project.options)),
  }
}

function listing(folder: string, { root, isTemplate }: ResolvedOptions): string {
  const files = globSync('**', { cwd: folder, ignore: ['**/node_modules/**'], absolute: true })
  // The root holds the build's own output, so there only templates count.
  const holdsRoot = `${root}/`.startsWith(`${folder}/`)
  return files
    .filter((file) => !holdsRoot || isTemplate(file))
    .sort()
    .join('\n')
}
