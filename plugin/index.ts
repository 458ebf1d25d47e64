import type { Plugin } from 'vite'
import { moduleHooks } from './bundler/module-hooks.ts'
import { PLUGIN_NAME } from './bundler/package-files.ts'
import { Project } from './bundler/project.ts'
import { workerPlugin } from './bundler/worker-plugin.ts'
import { hotUpdate } from './dev/hot-update.ts'
import { reportLastWrites } from './dev/last-writes.ts'
import { StrandedPages } from './dev/stranded-pages.ts'
import { TypeWatcher } from './dev/type-watcher.ts'
import type { Options } from './options/options.ts'
import { validateOptions } from './options/validate.ts'
import { environmentOptions } from './packages/environment.ts'
import { absolute } from './paths.ts'

export type { Options }

/** A plugin for Vite, Rollup and Rolldown. Its type names none of them, so none has to be installed. */
export interface MustachePlugin {
  name: string
}

/** Turns each imported `.mustache` file into a module that exports its template. */
export default function mustache(options: Options = {}): MustachePlugin {
  const project = new Project(validateOptions(options, 'mustache()'))

  const plugin: Plugin = {
    name: PLUGIN_NAME,
    ...moduleHooks(project),

    config(config) {
      project.prepare(config)
      return { worker: { plugins: () => [workerPlugin(project)] } }
    },
    configEnvironment(name, config) {
      const hasRolldown = 'rolldownVersion' in this.meta
      return environmentOptions(project, { name, config, hasRolldown })
    },
    configResolved: (config) => project.configure(config),
    options({ cwd, platform }) {
      // From Rollup 5 on, no filter lets a virtual module through.
      if (parseInt(this.meta.rollupVersion) >= 5) delete project.loadFilter.id
      project.platform = platform
      project.refresh(cwd)
    },
    closeWatcher: () => project.stopWatching(),

    configureServer(server) {
      project.server = server
      project.strandedPages = new StrandedPages(server, project.dependencies)
      reportLastWrites(server, project)
      if (project.isDeveloping) project.typeWatcher = new TypeWatcher(server, project)
    },
    watchChange(file) {
      if (project.isServing && absolute(file) === project.configFile) project.reconfigure()
    },
    hotUpdate(update) {
      return hotUpdate(this.environment, project, update)
    },
  }
  return plugin
}
