import type { Plugin } from 'vite'
import { checkBuild } from './bundler/check-build.ts'
import { LOAD_FILTER, TRANSFORM_FILTER } from './bundler/filters.ts'
import { parseOwnId } from './bundler/ids.ts'
import { load } from './bundler/load.ts'
import { PACKAGE_NAME } from './bundler/package-files.ts'
import { Project } from './bundler/project.ts'
import { resolveId } from './bundler/resolve-id.ts'
import { nameSourcesByFile } from './bundler/source-names.ts'
import { transform } from './bundler/transform.ts'
import { hotUpdate } from './dev/hot-update.ts'
import { reportLastWrites } from './dev/last-writes.ts'
import { StrandedPages } from './dev/stranded-pages.ts'
import { TypeWatcher } from './dev/type-watcher.ts'
import type { Options } from './options/options.ts'
import { validateOptions } from './options/validate.ts'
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
    name: 'typed-mustache',
    enforce: 'pre',

    // The dependency scanner never sees generated code, so it would find the runtime late and reload.
    config: () => ({ optimizeDeps: { exclude: [PACKAGE_NAME] } }),
    configResolved: (config) => project.configure(config),
    options: ({ cwd }) => project.refresh(cwd),
    outputOptions: nameSourcesByFile,

    // Partials that include each other are no mistake.
    onLog: (_, { code, ids }) => !(code === 'CIRCULAR_DEPENDENCY' && ids?.every(parseOwnId)),

    resolveId: {
      order: 'pre',
      filter: project.specifierFilter,
      handler(specifier, importer, { isEntry }) {
        return resolveId(this, project, specifier, isEntry ? undefined : importer)
      },
    },
    load: {
      filter: LOAD_FILTER,
      handler(id) {
        return load(this, project, id)
      },
    },
    transform: {
      filter: TRANSFORM_FILTER,
      handler(text, id) {
        return transform(this, project, text, id)
      },
    },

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
    async buildEnd(error) {
      if (!error && !project.isServing) await checkBuild(this, project)
    },
  }
  return plugin
}
