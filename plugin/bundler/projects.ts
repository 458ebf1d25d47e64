import type { ResolvedConfig, Rollup } from 'vite'
import type { Options } from '../options/options.ts'
import { absolute } from '../paths.ts'
import { Filters } from './filters.ts'
import { Memory, Project, type Setting } from './project.ts'

/** Finds the project that a hook is called for. */
export type ProjectOf = (context: Partial<Pick<Rollup.PluginContext, 'environment'>>) => Project

/** One `mustache()` may serve several builds at once, each with its own root. This keeps them apart. */
export class Projects {
  readonly filters: Filters = new Filters()
  /** The argument of `mustache()`. */
  readonly argument: Options
  /** The plugins that a user's Vite config lists, as opposed to Vite's own. */
  readonly listedPlugins: WeakSet<object> = new WeakSet()
  readonly #memories = new Map<string, Memory>()
  /** Keyed by `config.env`: Vite copies the config for a worker's build, but keeps that object. */
  readonly #underVite = new WeakMap<object, Project>()
  #first: Project | undefined

  constructor(inline: Options) {
    this.argument = inline
  }

  get hasStarted(): boolean {
    return this.#first !== undefined
  }

  start(setting: Setting): Project {
    const root = absolute(setting.root)
    const memory = this.#memories.get(root) ?? new Memory(root)
    this.#memories.set(root, memory)
    const project = new Project(this.argument, setting, memory)
    this.filters.admit(project.options.include)
    if (setting.vite) this.#underVite.set(setting.vite.env, project)
    this.#first ??= project
    return project
  }

  ofConfig({ env }: Pick<ResolvedConfig, 'env'>): Project | undefined {
    return this.#underVite.get(env)
  }

  /** Without Vite, this is the first build's project. `optionsHook` binds the hooks of later builds. */
  readonly of: ProjectOf = ({ environment }) =>
    (environment && this.ofConfig(environment.config)) ??
    this.#first ??
    this.start({ root: process.cwd(), preserveSymlinks: false })
}
