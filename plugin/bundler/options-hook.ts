import type { Plugin, Rollup } from 'vite'
import { withoutOwnImports } from './externals.ts'
import { moduleHooks } from './module-hooks.ts'
import type { Project } from './project.ts'
import type { Projects } from './projects.ts'

/** Rollup's and Rolldown's `options` hook, which Vite calls for each build too. */
export function optionsHook(projects: Projects): Plugin['options'] {
  return function hook(options) {
    // From Rollup 5 on, no filter lets a virtual module through.
    if (parseInt(this.meta.rollupVersion) >= 5) delete projects.filters.load.id
    const { environment } = this as Partial<Rollup.PluginContext>
    let project = environment && projects.ofConfig(environment.config)
    let { plugins } = options

    if (!project) {
      const isFirst = !projects.hasStarted
      project = projects.start(settingOf(options))
      // Without Vite, a hook cannot tell which build calls it. So each later build gets hooks of its own.
      if (!isFirst) plugins = withHooksFor(project, plugins) as typeof plugins
    }
    const { imported } = project
    const external =
      options.external && withoutOwnImports(options.external, (id) => imported.has(id))
    return external || plugins !== options.plugins ? { ...options, plugins, external } : undefined

    function withHooksFor(project: Project, option: unknown): unknown {
      if (Array.isArray(option)) return option.map((one) => withHooksFor(project, one))
      if (option instanceof Promise) return option.then((one) => withHooksFor(project, one))
      if ((option as Plugin | undefined)?.options !== hook) return option
      return { ...(option as Plugin), ...moduleHooks(() => project, projects.filters) }
    }
  }
}

function settingOf(options: Rollup.InputOptions): Project['setting'] {
  const { cwd = process.cwd(), platform, resolve, experimental } = options
  return {
    root: cwd,
    platform,
    preserveSymlinks:
      resolve?.symlinks === false || !!(options as { preserveSymlinks?: boolean }).preserveSymlinks,
    isIncremental: experimental?.incrementalBuild,
  }
}
