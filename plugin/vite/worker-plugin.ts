import type { Plugin } from 'vite'
import { moduleHooks } from '../bundler/module-hooks.ts'
import type { Projects } from '../bundler/projects.ts'
import { PLUGIN_NAME } from '../package-files.ts'

/** Vite bundles each web worker apart, and with none of the project's plugins. */
export function workerPlugin(projects: Projects): Plugin {
  return {
    name: `${PLUGIN_NAME}:worker`,
    ...moduleHooks(projects.of, projects.filters),
    // If the user's own `worker.plugins` has the plugin, this one would take its output for a template.
    applyToEnvironment: (environment) =>
      !environment.getTopLevelConfig().plugins.some(({ name }) => name === PLUGIN_NAME),
  }
}
