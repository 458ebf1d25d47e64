import { beforeEach, describe, expect, onTestFinished, test } from 'vitest'
import { nodeOutput, startServer, VITE } from '../../support/commands.js'
import { SITE } from '../../pages/site.js'
import { browser } from '../browser.js'
import { createPackedProject, filesIn, NAME } from '../packed.js'
import { ours, tool } from '../tools.js'

const FILES = {
  ...SITE,
  'vite.config.js': `import mustache from '${NAME}'
    export default {
      base: '/site/',
      resolve: { alias: { '@': '/src' } },
      plugins: [mustache({ pages: ['index.html', 'docs/**/*.html'], partialDirs: ['parts'] })],
    }`,
  'parts/main.ts': "import { word } from 'words'\ndocument.body.dataset.word = word",
  'node_modules/words/package.json': '{ "name": "words", "version": "1.0.0" }',
  'node_modules/words/index.js': "exports.word = 'bundled'",
}

const LISTEN = ['--host', '127.0.0.1', '--port', '0']

async function expectPages(server) {
  const { page, errors } = await browser.open(new URL('/site/docs/deep/b.html', server.url).href)
  await expect.poll(() => page.getAttribute('body', 'data-word')).toBe('bundled')
  expect(await page.evaluate('document.images[0].naturalWidth')).toBe(7)
  await page.click('nav a')
  await expect.poll(() => page.textContent('main')).toBe('a 1')
  expect(errors).toEqual([])
}

describe.each([
  [7, tool('vite')],
  [8, ours('vite')],
])('pages on Vite %i', (_, vite) => {
  let site
  beforeEach(() => {
    site = createPackedProject(FILES, { links: { vite } })
  })

  async function start(...command) {
    const server = await startServer(site.root, VITE, ...command, ...LISTEN)
    onTestFinished(server.stop)
    return server
  }

  test("the dev server finds a layout's dependencies at its start, and follows the data", async () => {
    const server = await start()
    await expectPages(server)
    expect(server.output()).not.toMatch(/optimized|reload|warn|error|deprecated|fail/i)

    // A page misses a reload that is sent before its socket is open.
    const { page } = await browser.open('about:blank')
    const connected = page.waitForEvent('console', (line) => line.text() === '[vite] connected.')
    await page.goto(new URL('/site/docs/a.html', server.url).href)
    await connected
    expect(await page.textContent('main')).toBe('a 1')
    site.write({ 'docs/a.data.json': '{ "title": "A", "n": 2 }' })
    await expect.poll(() => page.textContent('main').catch(() => 'reloading')).toBe('a 2')
  })

  test('a build has no warning, and `vite preview` serves it', async () => {
    expect(await nodeOutput(site.root, VITE, 'build', '--logLevel', 'warn')).toBe('')
    const built = filesIn(site.path('dist'))
    expect(built['index.html']).toContain('<main>home A&amp;B</main>')
    expect(Object.keys(built).join()).not.toContain('.data.')
    await expectPages(await start('preview'))
  })
})
