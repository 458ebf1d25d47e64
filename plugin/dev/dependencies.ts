import type { Host } from '../link/host.ts'

interface Entry {
  paths: Set<string>
  folders: Set<string>
  /** What `@fragments` last exported. */
  exports: ReadonlySet<string>
  /** The fragments that failed since the last update, with `undefined` for the whole file. */
  failed: Set<string | undefined>
}

/** What each template's modules depend on besides their imports: files that may appear or go away. */
export class Dependencies {
  /** The templates of which a module failed to load or transform. */
  readonly broken: Set<string> = new Set()
  readonly #entries = new Map<string, Entry>()

  /** Adds to what is known, since a file and each of its fragments are linked apart. */
  record(template: string): Required<Pick<Host, 'watchPath' | 'watchFolder'>> {
    const { paths, folders } = this.#entryOf(template)
    return { watchPath: (path) => paths.add(path), watchFolder: (path) => folders.add(path) }
  }

  noteFailure(template: string, fragment: string | undefined): void {
    this.#entryOf(template).failed.add(fragment)
    this.broken.add(template)
  }

  /** Tells whether this mended the template. */
  noteSuccess(template: string, fragment: string | undefined): boolean {
    const entry = this.#entryOf(template)
    entry.failed.delete(fragment)
    return !entry.failed.size && this.broken.delete(template)
  }

  noteExports(template: string, names: Iterable<string>): void {
    this.#entryOf(template).exports = new Set(names)
  }

  /** A fragment that failed may never be asked for again. */
  noteUpdate(template: string): void {
    this.#entries.get(template)?.failed.clear()
  }

  get templates(): string[] {
    return [...new Set([...this.#entries.keys(), ...this.broken])]
  }

  has(template: string): boolean {
    return this.#entries.has(template) || this.broken.has(template)
  }

  exports(template: string, name: string): boolean {
    return this.#entries.get(template)?.exports.has(name) ?? false
  }

  /** The templates that would link differently now that `path` has appeared or gone. */
  affectedBy(path: string): string[] {
    return [...this.#entries.keys()].filter((template) => this.#watches(template, path))
  }

  /** The broken templates that looked at `path`. */
  brokenBy(path: string): string[] {
    return [...this.broken].filter((template) => this.#watches(template, path))
  }

  #watches(template: string, path: string): boolean {
    const { paths, folders } = this.#entryOf(template)
    return paths.has(path) || [...folders].some((folder) => path.startsWith(`${folder}/`))
  }

  #entryOf(template: string): Entry {
    const entry = this.#entries.get(template) ?? {
      paths: new Set(),
      folders: new Set(),
      exports: new Set(),
      failed: new Set(),
    }
    this.#entries.set(template, entry)
    return entry
  }
}
