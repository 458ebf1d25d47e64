import type { EnvironmentModuleGraph, HotChannelClient, ViteDevServer } from 'vite'
import type { Failures } from '../bundler/failures.ts'
import { modulesOf } from './module-graph.ts'

/**
 * A page that loads while a template is broken runs none of its modules, so none can accept the fix.
 * Vite reloads such a page only if its overlay is still open. The same goes for the error page that a
 * framework sends when a template on the server is broken.
 */
export class StrandedPages {
  readonly #failures: Failures
  readonly #graphs: EnvironmentModuleGraph[]
  /** The number of updates so far, which serves as a clock. */
  #now = 0
  readonly #openedAt = new Map<HotChannelClient, number>()
  #brokenAt = new Map<string, number>()

  constructor({ environments }: ViteDevServer, failures: Failures) {
    const { client } = environments
    this.#graphs = Object.values(environments).map(({ moduleGraph }) => moduleGraph)
    this.#failures = failures
    client.hot.on('vite:client:connect', (_, page) => this.#openedAt.set(page, this.#now))
    client.hot.on('vite:client:disconnect', (_, page) => this.#openedAt.delete(page))
  }

  /** Reloads the pages that were opened since one of these templates broke. */
  noteUpdate(templates: readonly string[]): void {
    this.#brokenAt = new Map(
      this.#failures.paths.map((path) => [path, this.#brokenAt.get(path) ?? this.#now]),
    )
    const loaded = templates.filter((path) =>
      this.#graphs.some((graph) => modulesOf(graph, path).length),
    )
    const since = Math.min(...loaded.map((path) => this.#brokenAt.get(path) ?? Infinity))
    for (const [page, openedAt] of this.#openedAt)
      if (openedAt >= since) page.send({ type: 'full-reload' })
    this.#now++
  }
}
