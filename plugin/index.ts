import type { Plugin } from 'vite'
import { moduleHooks } from './bundler/module-hooks.ts'
import { optionsHook } from './bundler/options-hook.ts'
import { Projects } from './bundler/projects.ts'
import type { Options } from './options/options.ts'
import { validateOptions } from './options/validate.ts'
import { PLUGIN_NAME } from './package-files.ts'
import { configHooks } from './vite/config-hooks.ts'
import { pageHooks } from './vite/pages/hooks.ts'
import { serverHooks } from './vite/server-hooks.ts'

export type { Options }

/** A plugin for Vite, Rollup and Rolldown. Its type names none of them, so none has to be installed. */
export interface MustachePlugin {
  name: string
}

/** Turns each imported `.mustache` file into a module that exports its template. */
export default function mustache(options: Options = {}): MustachePlugin {
  const argument = validateOptions(options, 'mustache()')
  const projects = new Projects(argument)
  const plugin: Plugin = {
    name: PLUGIN_NAME,
    // For the command and the language server, which find the plugin in the resolved Vite config.
    api: { options: argument },
    options: optionsHook(projects),
    ...moduleHooks(projects.of, projects.filters),
    ...configHooks(projects),
    ...serverHooks(projects),
    ...pageHooks(projects),
  }
  return plugin
}
