import type { ResolvedConfig, Rollup, ViteDevServer } from 'vite'
import type { TemplateError } from '../diagnostics/catalogue.ts'
import { FileStore } from '../graph/file-store.ts'
import { TemplateGraph } from '../graph/graph.ts'
import type { ParsedFile } from '../graph/parsed-file.ts'
import type { Options, ResolvedOptions } from '../options/options.ts'
import { pageFilter } from '../options/pages.ts'
import { CONFIG_FILE, resolveOptions } from '../options/resolve.ts'
import { absolute } from '../paths.ts'
import { findTypeScript, type Installed } from '../types/check/typescript.ts'
import { optionWarnings } from '../warnings/globs.ts'
import { Externals } from './externals.ts'
import { Failures } from './failures.ts'
import { SharedLists } from './lists.ts'
import { RebuildTrigger } from './rebuild-trigger.ts'
import { ServedTemplates } from './served.ts'

type FileEvent = 'create' | 'update' | 'delete'

/** No environment can have this name. */
const PAGES = '*pages'

/** What lasts from one build of a root to the next. */
export class Memory {
  readonly files: FileStore
  /** The templates with `@model` that the bundler has asked for. */
  readonly typed: Set<string> = new Set()
  /** The warnings that have been shown for each file, since its text last changed. */
  readonly #warned = new Map<string, { parsed?: ParsedFile; messages: Set<string> }>()
  #rebuildTrigger: RebuildTrigger | undefined
  /** Called when a type check under the dev server could give a new result. */
  onTypesChanged: (() => void) | undefined
  hasSaidUnchecked = false
  /** The warnings about options that held when they were last checked. */
  optionWarnings: readonly string[] = []

  constructor(root: string) {
    this.files = new FileStore(root)
  }

  /** Leaves out the warnings that were shown for an earlier module or build. */
  unseen(parsed: ParsedFile, warnings: readonly TemplateError[]): TemplateError[] {
    const entryOf = (file: string) =>
      this.#warned.get(file) ?? this.#warned.set(file, { messages: new Set() }).get(file)!
    const own = entryOf(parsed.source.file)
    if (own.parsed && own.parsed !== parsed) own.messages.clear()
    own.parsed = parsed
    return warnings.filter(({ file, message }) => {
      const { messages } = entryOf(file)
      return !messages.has(message) && messages.add(message)
    })
  }

  /** Created on first use, so that only watch mode polls. */
  get rebuildTrigger(): RebuildTrigger {
    return (this.#rebuildTrigger ??= new RebuildTrigger())
  }

  stopWatching(): void {
    this.#rebuildTrigger?.stop()
    this.#rebuildTrigger = undefined
  }
}

/** The parts of the bundler's configuration that the plugin needs. */
export interface Setting {
  root: string
  preserveSymlinks: boolean
  /** Absent under plain Rollup and Rolldown. */
  vite?: ResolvedConfig
  /** Rolldown's option of that name. */
  platform?: string | undefined
  /** Whether Rolldown keeps modules from one build to the next, unless a file that they watch changes. */
  isIncremental?: boolean | undefined
}

/** What the hooks share for one configuration of a bundler. */
export class Project {
  readonly setting: Setting
  readonly memory: Memory
  readonly served: ServedTemplates = new ServedTemplates()
  readonly failures: Failures = new Failures()
  readonly lists: SharedLists = new SharedLists()
  /** The files that the browser's templates include, which need not be templates by name: `logo.svg`. */
  readonly clientPartials: Set<string> = new Set()
  readonly externals: Externals = new Externals()
  /** Each is called after the graphs have taken up a change on disk. */
  readonly changeListeners: Set<(path: string, event: FileEvent) => void> = new Set()
  options: ResolvedOptions
  server: ViteDevServer | undefined
  /** Set while an edit has left the config file invalid. The last good options stay in place. */
  configError: Error | undefined
  readonly #inline: Options
  /** By the name of Vite's environment, since each has its own aliases and export conditions. */
  readonly #graphs = new Map<string, TemplateGraph>()

  constructor(inline: Options, setting: Setting, memory: Memory) {
    this.#inline = inline
    this.setting = setting
    this.memory = memory
    this.options = this.#resolveOptions()
  }

  graphOf({ environment }: Partial<Pick<Rollup.PluginContext, 'environment'>>): TemplateGraph {
    const name = environment?.name ?? ''
    if (!this.#graphs.has(name))
      this.#graphs.set(name, new TemplateGraph(this.options, this.memory.files))
    return this.#graphs.get(name)!
  }

  /** Vite bundles the assets in a page's HTML itself, so this graph has the option `assets` off. */
  get pageGraph(): TemplateGraph {
    if (!this.#graphs.has(PAGES))
      this.#graphs.set(
        PAGES,
        new TemplateGraph({ ...this.options, assets: false }, this.memory.files),
      )
    return this.#graphs.get(PAGES)!
  }

  /** Reads the options again and drops the graphs. Files that have not changed stay parsed. */
  refresh(): void {
    this.options = this.#resolveOptions()
    this.#graphs.clear()
  }

  /** Drops what depends on a file that the bundler's watcher has reported. */
  noteChange(path: string, event: FileEvent): void {
    this.memory.files.expire(path)
    for (const graph of this.#graphs.values()) graph.invalidate(path, event !== 'update')
    if (path === this.configFile && this.isServing) this.#reconfigure()
    for (const listener of this.changeListeners) listener(path, event)
  }

  /** Applies an edited config file. An invalid one must not stop the dev server. */
  #reconfigure(): void {
    const filters = (): string => JSON.stringify([this.options.include, this.options.exclude])
    const before = filters()
    try {
      this.refresh()
      this.configError = undefined
      this.warnOfOptions((message) => this.setting.vite!.logger.warn(message))
    } catch (error) {
      this.configError = error as Error
    }
    // Vite reads hook filters only once.
    if (filters() !== before) void this.server?.restart()
  }

  #resolveOptions(): ResolvedOptions {
    const { root, preserveSymlinks, vite } = this.setting
    const options = { ...resolveOptions(root, this.#inline), preserveSymlinks }
    if (!vite) return options
    const outputs = [vite.build.outDir, vite.publicDir].filter(Boolean)
    return { ...options, isPage: pageFilter(options, outputs) }
  }

  /** Leaves out the warnings that an earlier build or environment has shown. */
  warnOfOptions(warn: (message: string) => void): void {
    const shown = this.memory.optionWarnings
    this.memory.optionWarnings = optionWarnings(this.options)
    for (const message of this.memory.optionWarnings) if (!shown.includes(message)) warn(message)
  }

  get configFile(): string {
    return absolute(this.options.root, CONFIG_FILE)
  }

  noteModel(path: string, hasModel: boolean): void {
    if (hasModel === this.memory.typed.has(path)) return
    this.memory.typed[hasModel ? 'add' : 'delete'](path)
    this.memory.onTypesChanged?.()
  }

  /** If there is no TypeScript, `warn` is called, but only the first time. */
  findTypeScript(warn: (message: string) => void): Installed | undefined {
    const found = findTypeScript(this.options.root)
    // A page is typed without asking for it.
    const isWanted = [...this.memory.typed].some((path) => !this.options.isPage(path))
    if (!found && isWanted && !this.memory.hasSaidUnchecked) {
      this.memory.hasSaidUnchecked = true
      warn(
        'TypeScript is not installed, so @model went unchecked. Install it, or set check: false.',
      )
    }
    return found
  }

  get isServing(): boolean {
    return this.setting.vite?.command === 'serve'
  }

  /** True under the dev server, except in Vitest, which should test the code that a build makes. */
  get isDeveloping(): boolean {
    return (
      this.isServing && !this.setting.vite!.plugins.some(({ name }) => name.startsWith('vitest'))
    )
  }
}
