import { realpathSync } from 'node:fs'
import { globSync } from 'tinyglobby'
import type { Rollup } from 'vite'
import { stampOf } from '../../runtime/development/source-file.ts'
import { isFile } from '../../runtime/files/read.ts'
import { reachableFrom, type LinkedTemplate } from '../graph/template.ts'
import { mayEscapeByContext } from '../markup/variants.ts'
import type { ResolvedOptions } from '../options/options.ts'
import type { Project } from './project.ts'

export function watchFile(path: string, context: Rollup.PluginContext, project: Project): void {
  // The unbundled dev server would take a file given to `addWatchFile` for an import. Its watcher
  // covers the root, and vite/hot-update.ts finds the modules that a change affects.
  if (!project.isServing || context.environment.config.isBundled) context.addWatchFile(path)
  else if (!`${path}/`.startsWith(`${project.options.root}/`)) project.server?.watcher.add(path)
}

/** Rebuilds a template when the config file changes, or a file that it looked for appears or goes. */
export function watchTemplate(
  template: LinkedTemplate,
  context: Rollup.PluginContext,
  project: Project,
): void {
  const { configFile, options, setting, isServing } = project
  const { paths, folders } = template.lookedAt
  if (isServing) {
    project.served.record(template)
    for (const path of [configFile, ...paths, ...folders]) watchFile(path, context, project)
  } else if (context.meta.watchMode) {
    const trigger = project.memory.rebuildTrigger
    context.addWatchFile(trigger.file)
    trigger.follow(configFile, () => stampOf(configFile))
    for (const path of paths) trigger.follow(path, () => realFileAt(path))
    for (const folder of folders) trigger.follow(`${folder}/`, () => listing(folder, options))
  }

  // A module's code depends on its partials, and Rolldown keeps a module until a file that it watches changes.
  const keepsModules = isServing ? context.environment.config.isBundled : setting.isIncremental
  if (keepsModules && (!isServing || options.minify || mayEscapeByContext(template, options)))
    for (const { path } of reachableFrom([template])) context.addWatchFile(path)
}

/** Changes when a file appears or goes, and when a symbolic link is pointed at another file. */
function realFileAt(path: string): string | undefined {
  return isFile(path) ? realpathSync(path) : undefined
}

function listing(folder: string, { root, isTemplate }: ResolvedOptions): string {
  const files = globSync('**', { cwd: folder, ignore: ['**/node_modules/**'], absolute: true })
  // A folder that holds the root also holds the build's output. Count only templates there.
  const holdsRoot = `${root}/`.startsWith(`${folder}/`)
  return files
    .filter((file) => !holdsRoot || isTemplate(file))
    .sort()
    .map((file) => `${file} ${realFileAt(file)}`)
    .join('\n')
}
