import type { Plugin } from 'vite'
import { absolute } from '../paths.ts'
import { checkBuild } from './check-build.ts'
import { LOADED, TEMPLATE_ID, type Filters } from './filters.ts'
import { OWN_MODULE } from './ids.ts'
import { load } from './load.ts'
import type { ProjectOf } from './projects.ts'
import { resolveForScan, resolveId } from './resolve-id.ts'
import { hasOutdatedImport } from './rollup-cache.ts'
import { nameSourcesByFile } from './source-names.ts'
import { transform } from './transform.ts'

/** The hooks that turn templates into modules. Web workers get these hooks too. */
export function moduleHooks(projectOf: ProjectOf, filters: Filters): Omit<Plugin, 'name'> {
  return {
    enforce: 'pre',
    outputOptions: nameSourcesByFile,

    // Partials may include each other, so drop the warning about a cycle of templates.
    onLog: (_, { code, ids }) =>
      !(
        code === 'CIRCULAR_DEPENDENCY' &&
        ids?.every((id) => TEMPLATE_ID.test(id) || OWN_MODULE.test(id))
      ),

    buildStart() {
      const project = projectOf(this)
      // Files and options may have changed since the last build, and only watch mode reports that.
      if (!project.isServing && !this.environment?.config.isWorker) project.refresh()
      if (project.options.pages.length && !project.setting.vite)
        this.error({
          message:
            'The option "pages" needs Vite, which turns HTML files into entries. Rollup and Rolldown alone do not.',
          stack: '',
        })
      project.warnOfOptions((message) => this.warn(message))
    },
    watchChange(file, { event }) {
      projectOf(this).noteChange(absolute(file), event)
    },
    closeWatcher() {
      projectOf(this).memory.stopWatching()
    },

    resolveId: {
      order: 'pre',
      filter: filters.resolveId,
      handler(specifier, importer, options) {
        const resolve = 'scan' in options && options.scan ? resolveForScan : resolveId
        const project = projectOf(this)
        return resolve(this, project, specifier, options.isEntry ? undefined : importer, options)
      },
    },
    load: {
      filter: filters.load,
      handler(id) {
        const isOurs = LOADED.some((pattern) => pattern.test(id))
        return isOurs ? load(this, projectOf(this), id) : undefined
      },
    },
    transform: {
      filter: filters.transform,
      handler(text, id) {
        return transform(this, projectOf(this), text, id)
      },
    },

    shouldTransformCachedModule(module) {
      return hasOutdatedImport(module, projectOf(this)) || undefined
    },

    async buildEnd(error) {
      const project = projectOf(this)
      if (!error && !project.isServing) await checkBuild(this, project)
    },
  }
}
