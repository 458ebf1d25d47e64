import type { Host } from '../link/host.ts'

interface Entry {
  paths: Set<string>
  folders: Set<string>
}

/** What each template's module depends on besides its imports: files that may appear or go away. */
export class Dependencies {
  /** The templates whose last transform threw. */
  readonly broken: Set<string> = new Set()
  readonly #entries = new Map<string, Entry>()

  /** Starts afresh for a template that is being linked. */
  record(template: string): Required<Pick<Host, 'watchPath' | 'watchFolder'>> {
    const entry: Entry = { paths: new Set(), folders: new Set() }
    this.#entries.set(template, entry)
    return {
      watchPath: (path) => entry.paths.add(path),
      watchFolder: (path) => entry.folders.add(path),
    }
  }

  get templates(): string[] {
    return [...new Set([...this.#entries.keys(), ...this.broken])]
  }

  has(template: string): boolean {
    return this.#entries.has(template) || this.broken.has(template)
  }

  /** The templates that would link differently now that `path` has appeared or gone. */
  affectedBy(path: string): string[] {
    const watches = ({ paths, folders }: Entry): boolean =>
      paths.has(path) || [...folders].some((folder) => path.startsWith(`${folder}/`))
    return [...this.#entries].filter(([, entry]) => watches(entry)).map(([template]) => template)
  }
}
