import type { LinkedTemplate, LookedAt } from '../graph/template.ts'

interface Entry {
  /** One for each template that was made from the file, by its fragment or its place in a script. */
  lookedAt: Map<unknown, LookedAt>
  /** The files that its tags name. */
  includes: Set<string>
  /** What `@fragments` exported. */
  exports: ReadonlySet<string>
}

/**
 * What the dev server's modules were compiled from. Hot updates cannot ask the graph, because the
 * graph has already dropped a changed file's includers by then.
 */
export class ServedTemplates {
  readonly #entries = new Map<string, Entry>()

  /** Whether any of the templates has had `{{! @escape contextual }}`. */
  hasContextual = false

  record({ path, fragment, tree, lookedAt, partials, exports, ownEscape }: LinkedTemplate): void {
    if (ownEscape === 'contextual') this.hasContextual = true
    const entry = this.#entries.get(path) ?? {
      lookedAt: new Map(),
      includes: new Set(),
      exports: new Set(),
    }
    this.#entries.set(path, entry)
    entry.lookedAt.set(tree.source.host?.toHost({ start: 0, end: 0 }).start ?? fragment, lookedAt)
    for (const partial of partials.values()) entry.includes.add(partial.path)
    if (fragment === undefined) entry.exports = new Set(exports.keys())
  }

  get paths(): string[] {
    return [...this.#entries.keys()]
  }

  has(path: string): boolean {
    return this.#entries.has(path)
  }

  exports(path: string, name: string): boolean {
    return this.#entries.get(path)?.exports.has(name) ?? false
  }

  /** The templates that name the file at `path`, or would link differently if it appeared or went. */
  affectedBy(path: string): string[] {
    const hasLooked = ({ paths, folders }: LookedAt): boolean =>
      paths.has(path) || [...folders].some((folder) => path.startsWith(`${folder}/`))
    return [...this.#entries]
      .filter(
        ([, { includes, lookedAt }]) =>
          includes.has(path) || [...lookedAt.values()].some(hasLooked),
      )
      .map(([template]) => template)
  }
}
