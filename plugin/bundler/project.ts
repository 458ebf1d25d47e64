import type { ResolvedConfig } from 'vite'
import type { Options, ResolvedOptions } from '../options/options.ts'
import { resolveOptions } from '../options/resolve.ts'
import { specifierPatterns } from './filters.ts'

/** What the hooks of one plugin share. */
export class Project {
  /** Filled in with the options, which is before any bundler reads it. */
  readonly specifierFilter: { id: RegExp[] } = { id: [] }
  /** The files that the browser's templates include, which need not be templates by name: `logo.svg`. */
  readonly clientPartials: Set<string> = new Set()
  /** Absent under plain Rollup and Rolldown. */
  vite: ResolvedConfig | undefined
  readonly #inline: Options
  #options: ResolvedOptions | undefined

  constructor(inline: Options) {
    this.#inline = inline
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
