import type { Plugin } from 'vite'
import { moduleHooks } from '../bundler/module-hooks.ts'
import type { Projects } from '../bundler/projects.ts'
import { PLUGIN_NAME } from '../package-files.ts'

/** Vite bundles each web worker separately, and with none of the project's plugins. */
export function workerPlugin(projects: Projects): Plugin {
  return {
    name: `${PLUGIN_NAME}:worker`,
    ...moduleHooks(projects.of, projects.filters),
    // Stay out if `worker.plugins` lists `mustache()`, or each template would be compiled twice.
    applyToEnvironment: (environment) =>
      !environment.getTopLevelConfig().plugins.some(({ name }) => name === PLUGIN_NAME),
  }
}
