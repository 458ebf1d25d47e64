import type { IndexHtmlTransformContext, ViteDevServer } from 'vite'
import { fromRoot } from '../../paths.ts'

/** Reloads the browsers that show a page. */
export class Reloader {
  readonly #server: ViteDevServer
  /** The pages that were opened at a URL that Vite's client would not recognise, such as `/about`. */
  readonly #aliased = new Set<string>()

  constructor(server: ViteDevServer) {
    this.#server = server
  }

  noteRequest(page: string, { path, originalUrl = path }: IndexHtmlTransformContext): void {
    const asked = originalUrl.replace(/[?#].*/s, '').replace(/\/$/, '/index.html')
    if (!asked.endsWith(path)) this.#aliased.add(page)
  }

  reload(pages: readonly string[]): void {
    const { config, environments } = this.#server
    if (config.server.hmr === false) return
    const isExact = !config.server.middlewareMode && !pages.some((page) => this.#aliased.has(page))
    for (const path of isExact
      ? pages.map((page) => `/${fromRoot(config.root, page)}`)
      : pages.length
        ? ['*']
        : [])
      environments.client.hot.send({ type: 'full-reload', path })
  }
}
