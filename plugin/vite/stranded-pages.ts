import type { HotChannelClient, ViteDevServer } from 'vite'
import type { Failures } from '../bundler/failures.ts'

/**
 * A page that loads while a template is broken runs none of its modules, so none can accept the fix.
 * Vite reloads such a page only if its overlay is still open.
 */
export class StrandedPages {
  readonly #failures: Failures
  /** The number of updates so far, which serves as a clock. */
  #now = 0
  readonly #openedAt = new Map<HotChannelClient, number>()
  #brokenAt = new Map<string, number>()

  constructor({ environments: { client } }: ViteDevServer, failures: Failures) {
    this.#failures = failures
    client.hot.on('vite:client:connect', (_, page) => this.#openedAt.set(page, this.#now))
    client.hot.on('vite:client:disconnect', (_, page) => this.#openedAt.delete(page))
  }

  /** Reloads the pages that were opened since one of these templates broke. */
  noteUpdate(templates: readonly string[]): void {
    this.#brokenAt = new Map(
      this.#failures.paths.map((path) => [path, this.#brokenAt.get(path) ?? this.#now]),
    )
    const since = Math.min(...templates.map((path) => this.#brokenAt.get(path) ?? Infinity))
    for (const [page, openedAt] of this.#openedAt)
      if (openedAt >= since) page.send({ type: 'full-reload' })
    this.#now++
  }
}
