import fs from 'node:fs'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchBrowser } from './browser.js'
import { startDevServer, testProject } from './bundlers.js'

export const RUNTIME = 'vite-plugin-typed-mustache/runtime'

const INDEX = `<link rel="icon" href="data:,">
<script>sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1</script>
<main></main>
<script type="module" src="/count.js"></script>
<script type="module" src="/main.js"></script>`

const COUNT = `window.updates = 0
import.meta.hot.on('vite:beforeUpdate', () => window.updates++)
import.meta.hot.send('test:connected')`

/** Shows `page.mustache`, and follows it with `onUpdate`. */
const MAIN = `import { onUpdate } from '${RUNTIME}'
import page from './page.mustache'
const model = { name: 'Owls', kind: 'b', child: { child: { child: null } } }
const render = () => (document.querySelector('main').textContent = page(model))
window.calls = 0
window.unsubscribe = onUpdate(page, () => (window.calls++, render()))
render()`

/** The text of the error overlay, or '' if there is none. `settle` is awaited after each look. */
export function overlayOf(page, settle) {
  const read = () =>
    document.querySelector('vite-error-overlay')?.shadowRoot.querySelector('.window').innerText
  return expect.poll(async () => (await page.evaluate(read).finally(settle)) ?? '')
}

/** Gives a function that serves files and opens them, in one browser for the calling test file. */
export function useLiveApps() {
  let browser
  beforeAll(async () => void (browser = await launchBrowser()))
  afterAll(() => browser?.close())

  /** `root` is the folder that is served, and `packages` is as for `createProject`. */
  return async function openApp(files, { options, bundled = false, root = '.', packages } = {}) {
    const own = {
      [`${root}/index.html`]: INDEX,
      [`${root}/count.js`]: COUNT,
      [`${root}/main.js`]: MAIN,
    }
    const project = testProject({ ...own, ...files }, packages)
    const config = {
      root: project.path(root),
      server: { watch: {} },
      experimental: { bundledDev: bundled },
    }
    const dev = await startDevServer(project, { options, config })
    onTestFinished(dev.close)
    // Counting clients would not do: under `bundledDev`, Vite's placeholder page connects first.
    let isConnected = false
    dev.server.ws.on('test:connected', () => (isConnected = true))
    const { page, errors } = await browser.open(dev.origin)
    // A page that starts broken runs no script, but gets its overlay through the same connection.
    const hasOverlay = async () => (await page.locator('vite-error-overlay').count()) > 0
    await expect.poll(() => isConnected || hasOverlay()).toBe(true)
    // Rolldown reports a build before it watches the files of that build, and misses an edit in between.
    const settle = () =>
      dev.server.environments.client.bundledDev?.devEngine.ensureCurrentBuildFinish()

    return {
      ...dev,
      page,
      errors,
      write: project.write,
      remove: (file) => fs.rmSync(project.path(file)),
      rename: (from, to) => fs.renameSync(project.path(from), project.path(to)),
      path: project.path,
      overlay: () => overlayOf(page, settle),
      loads: () => page.evaluate(() => Number(sessionStorage.loads)),
      calls: () => page.evaluate(() => window.calls),
      /** Waits until the page has this text and no overlay. */
      async shows(text) {
        const read = () => document.querySelector('main')?.textContent
        await expect.poll(() => page.evaluate(read)).toBe(text)
        await overlayOf(page, settle).toBe('')
      },
    }
  }
}
