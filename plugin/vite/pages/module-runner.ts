// Runs a page's data and helpers through Vite. A build has no dev server to do that, so builds and the
// dev server both use an environment of their own.

import type {
  EnvironmentModuleNode,
  InlineConfig,
  Plugin,
  ResolvedConfig,
  RunnableDevEnvironment,
} from 'vite'
import { moduleHooks } from '../../bundler/module-hooks.ts'
import { Projects } from '../../bundler/projects.ts'
import type { Options } from '../../options/options.ts'
import { PLUGIN_NAME } from '../../package-files.ts'
import { configHooks } from '../config-hooks.ts'
import type { Exports } from './renderer.ts'

const ENVIRONMENT = 'ssr'

export interface RunnerSetting {
  vite: ResolvedConfig
  /** The argument of `mustache()`. */
  argument: Options
  /** The plugins that the user's config lists. */
  userPlugins: readonly Plugin[]
}

export class ModuleRunner {
  /** The files that use `import.meta.glob`, for which any new file may matter. */
  readonly globbers: Set<string> = new Set()
  readonly #setting: RunnerSetting
  readonly #running = new Set<Promise<unknown>>()
  #starting: Promise<RunnableDevEnvironment> | undefined

  constructor(setting: RunnerSetting) {
    this.#setting = setting
  }

  /** Adds to `files` those that the module has read, even if it fails. */
  async import(id: string, files: Set<string>): Promise<Exports> {
    const environment = await (this.#starting ??= this.#start())
    const running = environment.runner.import<Exports>(id)
    this.#running.add(running)
    try {
      return await running
    } finally {
      this.#running.delete(running)
      const entry = await environment.moduleGraph.getModuleByUrl(id).catch(() => undefined)
      const modules = new Set<EnvironmentModuleNode>(entry && [entry])
      for (const { file, importedModules } of modules) {
        if (file) files.add(file)
        for (const next of importedModules) modules.add(next)
      }
    }
  }

  async close(): Promise<void> {
    const environment = await this.#starting?.catch(() => undefined)
    await Promise.allSettled(this.#running)
    await environment?.close()
  }

  async #start(): Promise<RunnableDevEnvironment> {
    const { createRunnableDevEnvironment, resolveConfig } = await import('vite')
    const config = await resolveConfig(this.#config(), 'serve')
    const environment = createRunnableDevEnvironment(ENVIRONMENT, config, {
      hot: false,
      // The default would turn on Node's source maps for the whole process, and only if no one else has hooked stack traces.
      runnerOptions: { hmr: false, sourcemapInterceptor: 'prepareStackTrace' },
    })
    await environment.init()
    return environment
  }

  #config(): InlineConfig {
    const { vite, argument, userPlugins } = this.#setting
    const { root, mode, base, envDir, envPrefix, define, publicDir, cacheDir, logger } = vite
    const { alias, dedupe, extensions, preserveSymlinks, tsconfigPaths } = vite.resolve
    const { external, noExternal } = vite.ssr
    // Data may import templates too.
    const projects = new Projects({ ...argument, pages: [], engine: 'compiler', reread: false })
    const own: Plugin = {
      name: PLUGIN_NAME,
      ...moduleHooks(projects.of, projects.filters),
      ...configHooks(projects),
    }
    const noteGlobs: Plugin = {
      name: `${PLUGIN_NAME}:globs`,
      enforce: 'pre',
      transform: (code, id) => void (code.includes('import.meta.glob') && this.globbers.add(id)),
    }
    return {
      configFile: false,
      root,
      mode,
      base,
      envDir,
      envPrefix,
      define,
      publicDir,
      cacheDir,
      customLogger: logger,
      assetsInclude: vite.rawAssetsInclude,
      server: { watch: null, preTransformRequests: false },
      resolve: { alias, dedupe, extensions, preserveSymlinks, tsconfigPaths },
      ssr: { external, noExternal },
      plugins: [
        noteGlobs,
        own,
        ...userPlugins.filter(({ name }) => name !== PLUGIN_NAME).map(forModulesOnly),
      ],
    }
  }
}

/** The plugin is already set up for the user's build or server. Its other hooks must not run a second time. */
function forModulesOnly({
  name,
  enforce,
  applyToEnvironment,
  resolveId,
  load,
  transform,
}: Plugin): Plugin {
  return { name, enforce, applyToEnvironment, resolveId, load, transform }
}
