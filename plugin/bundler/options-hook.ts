import type { Plugin, Rollup } from 'vite'
import { moduleHooks } from './module-hooks.ts'
import { withPages } from './page-entries.ts'
import type { Project } from './project.ts'
import type { Projects } from './projects.ts'

/** Rollup's and Rolldown's `options` hook, which Vite calls for each build too. */
export function optionsHook(projects: Projects): Plugin['options'] {
  return function hook(options) {
    // In Rollup 5, an `id` filter never matches a virtual module, so `load` must go without one.
    if (parseInt(this.meta.rollupVersion) >= 5) delete projects.filters.load.id
    const { environment } = this as Partial<Rollup.PluginContext>
    let project = environment && projects.ofConfig(environment.config)
    let { plugins } = options

    if (!project) {
      const isFirst = !projects.hasStarted
      project = projects.start(settingOf(options))
      // Under plain Rollup and Rolldown, a hook cannot tell which build calls it. So every build
      // after the first gets a copy of the plugin whose hooks are bound to that build's project.
      if (!isFirst) plugins = withHooksFor(project, plugins) as typeof plugins
    }
    // Rolldown reads hook filters once, and an edit to the config file may add any extension.
    if (this.meta.watchMode && !project.isServing) projects.filters.admit('**/*')
    const external = options.external && project.externals.wrap(options.external)
    const input = withPages(options.input, project, environment)
    const isSame = !external && plugins === options.plugins && input === options.input
    return isSame ? undefined : { ...options, input, plugins, external }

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
