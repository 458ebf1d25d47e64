// Each app shows `card.mustache`, which the server renders and the browser renders again, and
// `footer.mustache`, which only the server has. Each of the two includes a partial, and the card has a
// `@model`. The tests of the dev server share one, and build on each other's edits.

import fs from 'node:fs'
import {
  afterAll,
  beforeAll,
  describe,
  expect,
  inject,
  onTestFailed,
  onTestFinished,
  test,
} from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { createApp } from './install.js'
import { NODE } from './node.js'
import { runIn, serve } from './programs.js'

const BIN = 'node_modules/.bin'
const ADDRESS = '--host $HOST --port $PORT'

/** `followsServer`: the framework updates an open page after an edit to a module that only the server has. */
const FRAMEWORKS = {
  astro: { cli: 'astro', start: `${BIN}/astro preview ${ADDRESS}`, followsServer: true },
  nuxt: { cli: 'nuxt', start: '.output/server/index.mjs' },
  'react-router': {
    cli: 'react-router',
    start: `${BIN}/react-router-serve build/server/index.js`,
    followsServer: true,
  },
  sveltekit: { cli: 'vite', start: 'build/index.js' },
}
const name = inject('framework')
const { cli, start, followsServer } = FRAMEWORKS[name]

const UNCLOSED = /greeting\.mustache:1:1\s+section_unclosed: "open" is never closed/
const MISSPELT = /name_unknown: in \S*greeting\.mustache:1:\d+, included here: "nmae"/
const TROUBLE = /error|fail|warn|unhandled|optimized dependencies changed/i
/** Nuxt 4.7 prints this with no plugin at all. */
const NOT_OURS = /css\.devSourcemap option is deprecated/

describe.skipIf(!NODE)('the packed package', () => {
  let app, browser
  beforeAll(async () => {
    app = await createApp(name, inject('tarball'))
    browser = await launchBrowser()
  })
  afterAll(async () => {
    await browser?.close()
    app?.remove()
  })

  /** Saves by renaming. A plain write truncates first, which can count as a second edit. */
  function save(partial, text) {
    app.write({ 'node_modules/.saving': text })
    fs.renameSync(app.path('node_modules/.saving'), app.path(`templates/${partial}.mustache`))
  }

  test('builds, and renders on the server and in the browser', async () => {
    expect(troubleIn(await runIn(app, `${BIN}/${cli} build`))).toEqual([])
    const server = await serve(app, start)
    onTestFinished(server.stop)
    await expectRendering(server)
  })

  describe('dev server', () => {
    let server
    beforeAll(async () => void (server = await serve(app, `${BIN}/${cli} dev ${ADDRESS}`)))
    afterAll(() => server?.stop())

    /** Opens the app. `logged()` gives what the server has printed since. */
    async function openApp() {
      onTestFailed(() => console.log(server.output()))
      const { page } = await browser.open(server.url)
      await textOf(page, '#card').toContain('<browser>')
      const { length } = server.output()
      return { page, logged: () => server.output().slice(length) }
    }

    test('starts cleanly, and renders on the server and in the browser', async () => {
      await expectRendering(server)
      expect(troubleIn(server.output())).toEqual([])
    })

    test('shows an edit to a partial, and logs it once', async () => {
      const { page, logged } = await openApp()
      save('greeting', 'Welcome, {{name}}')
      await textOf(page, '#card').toBe('Welcome, <browser>')
      await htmlOf(server).toContain('Welcome, &lt;server&gt;')

      const updates = logged().match(/(\(\w+\) )?(hmr \w+|page reload|\[watch\]) .*/g)
      expect(updates.join()).toContain('greeting.mustache')
      expect(updates).toEqual([...new Set(updates)])
      expect(updates.filter((line) => line.startsWith('(ssr)')).length).toBeLessThan(2)
      expect(troubleIn(logged())).toEqual([])
    })

    test('shows an edit to a partial that only the server has', async () => {
      const { page, logged } = await openApp()
      save('signature', 'Signed by {{name}}')
      if (followsServer) await textOf(page, '#footer').toBe('Signed by <server>')
      await htmlOf(server).toContain('Signed by &lt;server&gt;')
      expect(troubleIn(logged())).toEqual([])
    })

    test('shows an error in the overlay, and clears it after the fix', async () => {
      const { page, logged } = await openApp()
      save('greeting', '{{#open}}')
      await overlayOf(page).toMatch(UNCLOSED)
      await expect.poll(logged).toMatch(UNCLOSED)

      save('greeting', 'Mended, {{name}}')
      await textOf(page, '#card').toBe('Mended, <browser>')
      await overlayOf(page).toBe('')
      await htmlOf(server).toContain('Mended, &lt;server&gt;')
      expect(logged()).not.toMatch(/unhandled/i)
    })

    test('clears the error about a missing partial when the partial is created', async () => {
      const { page } = await openApp()
      save('greeting', '{{> ./title}} {{name}}')
      await overlayOf(page).toMatch(/partial_not_found/)

      save('title', 'Dear')
      await textOf(page, '#card').toBe('Dear <browser>')
      await overlayOf(page).toBe('')
    })

    test('shows a type error in the overlay, and clears it after the fix', async () => {
      const { page, logged } = await openApp()
      save('greeting', '{{nmae}}')
      await overlayOf(page).toMatch(MISSPELT)
      await expect.poll(logged).toMatch(MISSPELT)

      save('greeting', 'Typed, {{name}}')
      await textOf(page, '#card').toBe('Typed, <browser>')
      await overlayOf(page).toBe('')
      // Nuxt prints the overlay's error too, in a layout that does not match.
      expect(logged().match(new RegExp(MISSPELT, 'g'))).toHaveLength(1)
    })

    test('names a broken partial that only the server has, and recovers', async () => {
      onTestFailed(() => console.log(server.output()))
      save('signature', '{{#open}}')
      await htmlOf(server).not.toContain('id="footer"')
      const { page } = await browser.open('about:blank')
      const connected = page.waitForEvent('console', (line) => line.text() === '[vite] connected.')
      await page.goto(server.url)
      await connected
      await overlayOf(page).toMatch(/signature\.mustache:1:1\s+section_unclosed/)

      save('signature', 'Mended by {{name}}')
      // Nuxt renders the footer in an island, and leaves a failed island empty in an open page.
      if (name === 'nuxt') await htmlOf(server).toContain('Mended by &lt;server&gt;')
      const mended = name === 'nuxt' ? (await openApp()).page : page
      await textOf(mended, '#footer').toBe('Mended by <server>')
      await overlayOf(mended).toBe('')
    })

    if (name === 'nuxt')
      test('shows an edit to a template of a server route', async () => {
        app.write({ 'server/badge.mustache': '<i>{{name}}</i>' })
        await htmlOf({ url: `${server.url}badge` }).toBe('<i>&lt;route&gt;</i>')
      })
  })

  async function expectRendering(server) {
    await htmlOf(server).toContain('<p id="card">Hello, &lt;server&gt;</p>')
    if (name === 'nuxt') await htmlOf({ url: `${server.url}badge` }).toBe('<b>&lt;route&gt;</b>\n')
    const { page, errors } = await browser.open(server.url)
    await textOf(page, '#card').toBe('Hello, <browser>')
    await textOf(page, '#footer').toBe('Made by <server>')
    expect(errors).toEqual([])
  }
})

function htmlOf({ url }) {
  const headers = { accept: 'text/html' }
  return expect.poll(async () => (await fetch(url, { headers })).text(), { timeout: 90_000 })
}

function textOf(page, selector) {
  return expect.poll(() => page.evaluate((s) => document.querySelector(s)?.textContent, selector))
}

/** The text of Vite's, Astro's or Nuxt's overlay, or '' if none is showing. */
function overlayOf(page) {
  const read = () =>
    [...document.querySelectorAll('vite-error-overlay, nuxt-error-overlay')]
      .flatMap(({ shadowRoot }) => [...shadowRoot.children])
      .filter((element) => element.checkVisibility())
      .map((element) => element.innerText)
      .join('')
  return expect.poll(() => page.evaluate(read))
}

/** The lines that report a problem. A build also lists its files, such as `error-404.js`. */
function troubleIn(output) {
  const isFileSize = (line) => /\d k?B\b/.test(line)
  return output
    .split('\n')
    .filter((line) => TROUBLE.test(line) && !NOT_OURS.test(line) && !isFileSize(line))
}
