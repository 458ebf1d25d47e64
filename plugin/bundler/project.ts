import type { ResolvedConfig, UserConfig, ViteDevServer } from 'vite'
import { Dependencies } from '../dev/dependencies.ts'
import type { StrandedPages } from '../dev/stranded-pages.ts'
import type { TypeWatcher } from '../dev/type-watcher.ts'
import type { Options, ResolvedOptions } from '../options/options.ts'
import { CONFIG_FILE, resolveOptions } from '../options/resolve.ts'
import { findTemplatePackages } from '../packages/template-packages.ts'
import { absolute } from '../paths.ts'
import { findTypeScript, type Installed } from '../types/check/typescript.ts'
import { LOADED, specifierPatterns } from './filters.ts'
import { RebuildTrigger } from './rebuild-trigger.ts'

/** What the hooks of one plugin share. */
export class Project {
  /** Filled in with the options, which is before any bundler reads it. */
  readonly specifierFilter: { id: RegExp[] } = { id: [] }
  readonly loadFilter: { id?: RegExp[] } = { id: LOADED }
  /** The files that the browser's templates include, which need not be templates by name: `logo.svg`. */
  readonly clientPartials: Set<string> = new Set()
  /** The templates with `@model` that the bundler has asked for. */
  readonly typed: Set<string> = new Set()
  readonly dependencies: Dependencies = new Dependencies()
  server: ViteDevServer | undefined
  /** Set while an edit has left the config file invalid. The last good options stay in place. */
  configError: Error | undefined
  /** Present while a person is developing. */
  typeWatcher: TypeWatcher | undefined
  strandedPages: StrandedPages | undefined
  /** Absent under plain Rollup and Rolldown. */
  vite: ResolvedConfig | undefined
  /** Rolldown's option of that name, if it is set. */
  platform: string | undefined
  /** The config file as a watch build last saw it. */
  configStamp: string | undefined
  readonly #inline: Options
  readonly #seen = new Map<string, string>()
  #options: ResolvedOptions | undefined
  #saidUnchecked = false
  #rebuildTrigger: RebuildTrigger | undefined
  #userConfig: UserConfig = {}
  #templatePackages: string[] | undefined

  constructor(inline: Options) {
    this.#inline = inline
  }

  /** Vite asks for each environment's options before it has resolved the root. */
  prepare(config: UserConfig): void {
    this.#userConfig = config
    this.#templatePackages = undefined
  }

  /** The dependencies that Node cannot load by itself. */
  get templatePackages(): string[] {
    return (this.#templatePackages ??= findTemplatePackages(absolute(this.#userConfig.root ?? '')))
  }

  configure(vite: ResolvedConfig): void {
    this.vite = vite
    this.refresh()
  }

  /**
   * Reads the options again, since a watcher keeps one plugin while the config file changes.
   * `cwd` is Rolldown's option of that name.
   */
  refresh(cwd: string = process.cwd()): void {
    this.#options = resolveOptions(this.vite?.root ?? cwd, this.#inline)
    this.specifierFilter.id = specifierPatterns(this.#options.include)
  }

  get configFile(): string {
    return absolute(this.options.root, CONFIG_FILE)
  }

  /** Takes up an edit to the config file under the dev server, which must outlive a bad one. */
  reconfigure(): void {
    const filters = (): string => JSON.stringify([this.options.include, this.options.exclude])
    const before = filters()
    try {
      this.refresh()
      this.configError = undefined
    } catch (error) {
      this.configError = error as Error
    }
    // Vite reads hook filters only once.
    if (filters() !== before) void this.server?.restart()
  }

  /** Starts when a watch build first asks for it. */
  get rebuildTrigger(): RebuildTrigger {
    return (this.#rebuildTrigger ??= new RebuildTrigger())
  }

  stopWatching(): void {
    this.#rebuildTrigger?.stop()
    this.#rebuildTrigger = undefined
  }

  /** False for a text that has been seen, so that a file with several modules is warned about once. */
  isNew(path: string, text: string): boolean {
    if (this.#seen.get(path) === text) return false
    this.#seen.set(path, text)
    return true
  }

  noteModel(path: string, hasModel: boolean): void {
    if (hasModel === this.typed.has(path)) return
    this.typed[hasModel ? 'add' : 'delete'](path)
    this.typeWatcher?.schedule()
  }

  noteSuccess(path: string, fragment: string | undefined): void {
    // The overlay is free again for a type error.
    if (this.dependencies.noteSuccess(path, fragment)) this.typeWatcher?.schedule()
  }

  /** If there is none, `warn` is called, but only the first time. */
  findTypeScript(warn: (message: string) => void): Installed | undefined {
    const found = findTypeScript(this.options.root)
    if (!found && !this.#saidUnchecked) {
      this.#saidUnchecked = true
      warn(
        'TypeScript is not installed, so @model went unchecked. Install it, or set check: false.',
      )
    }
    return found
  }

  get options(): ResolvedOptions {
    if (!this.#options) this.refresh()
    return this.#options!
  }

  get isServing(): boolean {
    return this.vite?.command === 'serve'
  }

  /** Whether a person is developing. Vitest runs a dev server too, but should test what ships. */
  get isDeveloping(): boolean {
    return this.isServing && !this.vite!.plugins.some(({ name }) => name.startsWith('vitest'))
  }

  get engine(): Exclude<ResolvedOptions['engine'], 'auto'> {
    const { engine } = this.options
    if (engine !== 'auto') return engine
    return this.isDeveloping ? 'interpreter' : 'compiler'
  }
}
