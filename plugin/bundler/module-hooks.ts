import type { Plugin } from 'vite'
import { checkBuild } from './check-build.ts'
import { LOADED, TRANSFORM_FILTER } from './filters.ts'
import { parseOwnId } from './ids.ts'
import { load } from './load.ts'
import type { Project } from './project.ts'
import { resolveForScan, resolveId } from './resolve-id.ts'
import { nameSourcesByFile } from './source-names.ts'
import { transform } from './transform.ts'

/** The hooks that every bundle needs, a web worker's too. */
export function moduleHooks(project: Project): Omit<Plugin, 'name'> {
  return {
    enforce: 'pre',
    outputOptions: nameSourcesByFile,

    // Partials that include each other are no mistake.
    onLog: (_, { code, ids }) => !(code === 'CIRCULAR_DEPENDENCY' && ids?.every(parseOwnId)),

    resolveId: {
      order: 'pre',
      filter: project.specifierFilter,
      handler(specifier, importer, options) {
        const resolve = 'scan' in options && options.scan ? resolveForScan : resolveId
        return resolve(this, project, specifier, options.isEntry ? undefined : importer, options)
      },
    },
    load: {
      filter: project.loadFilter,
      handler(id) {
        return LOADED.some((pattern) => pattern.test(id)) ? load(this, project, id) : undefined
      },
    },
    transform: {
      filter: TRANSFORM_FILTER,
      handler(text, id) {
        return transform(this, project, text, id)
      },
    },

    async buildEnd(error) {
      if (!error && !project.isServing) await checkBuild(this, project)
    },
  }
}
