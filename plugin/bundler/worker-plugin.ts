import type { Plugin } from 'vite'
import { moduleHooks } from './module-hooks.ts'
import { PLUGIN_NAME } from './package-files.ts'
import type { Project } from './project.ts'

/** Vite bundles each web worker apart, and with none of the project's plugins. */
export function workerPlugin(project: Project): Plugin {
  return {
    name: `${PLUGIN_NAME}:worker`,
    ...moduleHooks(project),
    // After one from the user's own `worker.plugins`, this would take generated code for a template.
    applyToEnvironment: (environment) =>
      !environment.getTopLevelConfig().plugins.some(({ name }) => name === PLUGIN_NAME),
  }
}
