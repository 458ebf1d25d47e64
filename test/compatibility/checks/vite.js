import fs from 'node:fs'
import { SourceMap } from 'node:module'
import path from 'node:path'
import { runInNewContext } from 'node:vm'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { node, nodeOutput, startServer, VITE } from '../../support/commands.js'
import { browser } from '../browser.js'
import { APP, FROM_WORKER, RENDERED } from '../fixtures/app.js'
import { createPackedProject, filesIn, NAME } from '../packed.js'
import { ours, tool } from '../tools.js'

const ON_SERVER = { ...RENDERED, streamed: '<em>1 clicks</em>', text: 'from disk' }
const VUE = ['vue', '@vue/reactivity', '@vue/runtime-core', '@vue/runtime-dom', '@vue/shared']
// Vue's plugin finds Vite from its own place.
const COPIES = [...VUE, '@vitejs/plugin-vue']
const LINKS = ['@vue/compiler-sfc', '@vue/compiler-dom', '@rolldown/pluginutils']

function createApp(vite, folder) {
  const fromTools = (names) => Object.fromEntries(names.map((name) => [name, tool(name)]))
  const links = { vite, ...fromTools(LINKS) }
  return createPackedProject(APP, { folder, links, copies: fromTools(COPIES) })
}

const fromWorker = (page) => page.evaluate('window.fromWorker').catch(() => 'reloading')

/** The checks that hold for a page, whether it is served or built. */
function checkPage(server) {
  test('renders own, inline, globbed and installed templates, a component and a worker', async () => {
    const { page, errors } = await browser.open(server().url)
    await expect.poll(() => errors[0] ?? page.evaluate('window.fromWorker')).toBe(FROM_WORKER)
    expect(await page.evaluate('app.render()')).toEqual(RENDERED)
    expect(await page.evaluate("app.note({ name: 'Ada' })")).toBe('<p>Ada</p>')
    await page.click('button')
    await expect.poll(() => page.innerHTML('button')).toBe('<em>1 clicks</em>')
    expect(errors).toEqual([])
  })
}

describe.each([
  [7, tool('vite')],
  [8, ours('vite')],
])('Vite %i, in a root with spaces and non-ASCII letters', (major, vite) => {
  let app, twin, building
  const listen = ['--host', '127.0.0.1', '--port', '0']

  beforeAll(() => {
    app = createApp(vite, 'größe 模板 (1)')
    twin = createApp(vite, 'some/where/else')
    expect(JSON.parse(app.read('node_modules/vite/package.json')).version).toMatch(
      RegExp(`^${major}\\.`),
    )
  })

  test('the command learns the argument, the root and the aliases from it', async () => {
    const files = {
      'vite.config.ts': `import mustache from '${NAME}'
        export default {
          root: 'site',
          resolve: { alias: { '@': '/kit' } },
          plugins: [[mustache({ partialDirs: ['parts'] })]],
        }`,
      'site/page.mustache': '{{>row}}{{>@/button}}',
      'site/parts/row.mustache': '{{name}}',
      'site/kit/button.mustache': '{{label}}',
    }
    const project = createPackedProject(files, { links: { vite } })
    await node(project.root, `node_modules/${NAME}/dist/plugin/cli/main.js`, 'types')
    expect(project.read('site/page.d.mustache.ts')).toMatch(/\bname: .*\blabel: /s)
  })

  describe('build', () => {
    let server
    const built = (name) => filesIn(app.path(`dist/${name}`))
    const scriptsWith = (name, text) =>
      Object.entries(built(name)).flatMap(([file, code]) =>
        file.endsWith('.js') && code.includes(text) ? [file] : [],
      )
    const print = (code) => node(app.root, '--input-type=module', '--eval', code).then(JSON.parse)

    beforeAll(async () => {
      building = await Promise.all([
        nodeOutput(app.root, 'build.js', 'client', 'server', 'library', 'listed'),
        nodeOutput(twin.root, 'build.js', 'client', 'server', 'library', 'external'),
      ])
      server = await startServer(app.root, VITE, 'preview', '--outDir', 'dist/client', ...listen)
    })
    afterAll(() => server?.stop())

    test('warns of nothing', () => {
      expect(building).toEqual(['', ''])
    })

    checkPage(() => server)

    test('gives each lazy template a chunk, and their partial one more', () => {
      const chunksWith = (text) =>
        scriptsWith('client', text).filter((file) => !file.includes('worker'))
      const [entry] = chunksWith('eager one')
      const chunks = ['lazy one', 'lazy two', 'shared part'].flatMap(chunksWith)
      expect(app.read('dist/client/index.html')).toContain(entry)
      expect(chunks).toHaveLength(3)
      expect(new Set([entry, ...chunks]).size).toBe(4)
    })

    test("maps a getter's stack to the tags of a partial and its page", async () => {
      const { page } = await browser.open(server.url)
      const stack = await page.evaluate(`{
        try { app.throwing({ items: [{ get price() { throw new Error() } }] }) }
        catch (error) { error.stack }
      }`)
      const frames = [...stack.matchAll(/\/(assets\/\S+\.js):(\d+):(\d+)/g)]
      const places = frames.map(([, file, line, column]) => {
        const map = new SourceMap(JSON.parse(app.read(`dist/client/${file}.map`)))
        const { originalSource, originalLine } = map.findEntry(line - 1, column - 1)
        return `${path.posix.join('dist/client/assets', originalSource)}:${originalLine + 1}`
      })
      expect(app.read(`dist/client/${frames[0][1]}`)).not.toContain('function throwing')
      expect(places.filter((place) => place.startsWith('src/'))).toEqual([
        'src/price.mustache:4',
        'src/throwing.mustache:3',
        // The section around that tag.
        'src/throwing.mustache:2',
      ])
    })

    test("lets the plugin in the user's worker.plugins compile the worker", () => {
      const [worker] = scriptsWith('listed', 'shared part')
      const posted = []
      const postMessage = (text) => posted.push(text)
      runInNewContext(built('listed')[worker].replace('Ada', 'A d'), { postMessage })
      expect(posted).toEqual([FROM_WORKER.replace('Ada', 'A%20d')])
    })

    test('makes a server bundle that does not need this package', async () => {
      const code = "import answer from './dist/server/server.js'; console.log(await answer())"
      expect(await print(code)).toEqual(ON_SERVER)
      expect(built('server')['server.js']).not.toMatch(RegExp(`from ["']${NAME}`))
    })

    test('leaves this package out if ssr.external names it', () => {
      expect(twin.read('dist/external/server.js')).toMatch(RegExp(`from ["']${NAME}/server`))
    })

    test('makes a library, as an ES module and as CommonJS', async () => {
      const results = await print(`
        import * as es from './dist/library/library.js'
        import cjs from './dist/library/library.cjs'
        console.log(JSON.stringify([await es.render(), await cjs.render()]))`)
      expect(results).toEqual([RENDERED, RENDERED])
    })

    test.each(['client', 'server', 'library'])(
      'makes the same %s files in another folder',
      (name) => {
        expect(Object.keys(built(name)).join()).toContain('.js.map')
        expect(filesIn(twin.path(`dist/${name}`))).toEqual(built(name))
      },
    )
  })

  if (major >= 8) {
    test('runs a worker under experimental.bundledDev, with no warning', async () => {
      const server = await startServer(twin.root, VITE, '--config', 'bundled.config.js', ...listen)
      onTestFinished(server.stop)
      const { page } = await browser.open(server.url)
      await expect.poll(() => fromWorker(page)).toBe(FROM_WORKER)
      expect(server.output()).not.toContain('import.meta')
    })
  }

  describe('dev server', () => {
    let server
    beforeAll(async () => {
      // The scanner would take the built page for an entry.
      fs.rmSync(app.path('dist'), { recursive: true, force: true })
      server = await startServer(app.root, VITE, ...listen)
    })
    afterAll(() => server?.stop())

    checkPage(() => server)

    test('has pre-bundled everything at its first start, with no reload or warning', () => {
      const { optimized } = JSON.parse(app.read('node_modules/.vite/deps/_metadata.json'))
      expect(Object.keys(optimized).sort()).toEqual([
        'cards',
        'required',
        'stars',
        'table',
        'upper',
        'vue',
      ])
      expect(server.output()).not.toMatch(/optimized|reload|warn|error|deprecated|fail/i)
    })

    test('renders on the server', async () => {
      const reply = await fetch(new URL('/ssr', server.url))
      expect(await reply.text()).toBe(JSON.stringify(ON_SERVER))
    })

    test('renders an edit through /dom, which a pre-bundled dependency imports', async () => {
      const { page } = await browser.open(server.url)
      await page.fill('input', 'draft')
      app.write({ 'src/live.mustache': '<input>edited {{name}}' })
      await expect.poll(() => page.textContent('form')).toBe('edited Ada')
      expect(await page.inputValue('input')).toBe('draft')
    })

    test("shows an edit to a worker's template", async () => {
      const { page } = await browser.open(server.url)
      await expect.poll(() => fromWorker(page)).toBe(FROM_WORKER)
      app.write({ 'src/worker.mustache': 'edited {{name}}' })
      await expect.poll(() => fromWorker(page)).toBe('edited Ada')
    })
  })
})
