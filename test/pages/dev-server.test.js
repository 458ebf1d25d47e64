import fs from 'node:fs'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { startDevServer, testProject } from '../support/bundlers.js'
import { overlayOf } from '../support/hot.js'
import { aliasFor, PAGES, SITE } from './site.js'

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser?.close())

async function serve(files, config = {}, packages) {
  const project = testProject({ ...SITE, ...files }, packages)
  const dev = await startDevServer(project, {
    options: PAGES,
    config: { ...aliasFor(project), server: { watch: {} }, ...config },
  })
  onTestFinished(dev.close)
  let connections = 0
  let before = 0
  dev.server.ws.on('vite:client:connect', () => connections++)

  /** `shows` and `fails` also wait until the page can hear of the next edit. */
  async function open(path) {
    const { page, errors } = await browser.open(dev.origin + path)
    async function connected() {
      await expect.poll(() => connections).toBeGreaterThan(before)
      before = connections
    }
    const text = () =>
      page.evaluate(() => document.querySelector('body > main')?.textContent).catch(() => {})
    return {
      page,
      errors,
      shows: (expected) => expect.poll(text).toBe(expected).then(connected),
      fails: (expected) => overlayOf(page).toContain(expected).then(connected),
    }
  }
  return { ...dev, project, open }
}

test('an edit to a page, a partial, the data or what it imports reloads the page', async () => {
  const { project, open } = await serve({}, { base: '/site/' })
  const home = await open('/site/')
  await home.shows('home A&B')
  const color = () => getComputedStyle(document.querySelector('main')).color
  expect(await home.page.evaluate(color)).toBe('rgb(1, 2, 3)')
  for (const [edit, text] of [
    [{ 'src/name.ts': "export const name = 'C'" }, 'home C'],
    [{ 'index.data.ts': "export default { name: 'D' }" }, 'home D'],
    [
      {
        'index.html': '{{<layout}}{{$body}}{{name}}{{>new}}{{/body}}{{/layout}}',
        'new.mustache': '1',
      },
      'D1',
    ],
    [{ 'parts/new.mustache': '2' }, 'D2'],
    [{ 'parts/layout.mustache': '<main>({{$body}}{{/body}})</main>' }, '(D2)'],
  ]) {
    project.write(edit)
    await home.shows(text)
  }
})

test('only the pages that use a file are reloaded, at whatever URL they were opened', async () => {
  const { project, open } = await serve()
  const a = await open('/docs/a.html')
  await a.shows('a 1')
  const b = await open('/docs/deep/b.html')
  await b.shows('b')
  for (const n of [2, 3]) {
    project.write({ 'docs/a.data.json': `{ "n": ${n} }` })
    await a.shows(`a ${n}`)
  }
  expect(await b.page.evaluate(() => sessionStorage.loads)).toBe('1')
  expect(b.errors).toEqual([])

  const bare = await open('/docs/a')
  await bare.shows('a 3')
  project.write({ 'docs/a.data.json': '{ "n": 4 }' })
  await bare.shows('a 4')
})

test('a fault shows in the overlay at its own line, and clears when it is mended', async () => {
  const { project, open } = await serve()
  const home = await open('/')
  await home.shows('home A&B')
  for (const [file, text, message] of [
    ['index.html', '\n{{#a}}', 'index.html:2:1'],
    ['parts/nav.mustache', '\n\n{{/a}}', 'nav.mustache:3:1'],
    ['src/name.ts', '\nthrow new Error("no")', 'name.ts:2:7'],
    ['index.data.json', '{}', 'index.data.ts and index.data.json'],
  ]) {
    project.write({ [file]: text })
    await home.fails(message)
    if (SITE[file]) project.write({ [file]: SITE[file] })
    else fs.rmSync(project.path(file))
    await home.shows('home A&B')
  }
})

test('a page that is added is served at once, and gets data that is added later', async () => {
  const { project, open } = await serve()
  project.write({
    'docs/new.html': '<main>{{^posts}}none{{/posts}}{{#posts}}{{.}}{{/posts}}</main>',
  })
  const added = await open('/docs/new.html')
  await added.shows('none')
  project.write({
    'docs/posts/1.txt': 'one',
    'docs/new.data.js': `const found = import.meta.glob('./posts/*', { eager: true, query: '?raw', import: 'default' })
      export default { posts: Object.values(found) }`,
  })
  await added.shows('one')
  project.write({ 'docs/posts/2.txt': 'two' })
  await added.shows('onetwo')
})

test('a wrong name shows in the overlay, and clears when the data gets it', async () => {
  const { project, open } = await serve(
    { 'docs/a.html': '<main>{{m}}</main>' },
    {},
    { typescript: 'typescript' },
  )
  const a = await open('/docs/a.html')
  await a.fails('docs/a.html:1:9  name_unknown')
  project.write({ 'docs/a.data.json': '{ "m": 2 }' })
  await expect.poll(() => a.page.textContent('main')).toBe('2')
  await overlayOf(a.page).toBe('')
})

test('without a watcher, each request reads the files again', async () => {
  const { project, get } = await serve({}, { server: { watch: null } })
  expect((await get('/')).body).toContain('home A&amp;B')
  project.write({ 'src/name.ts': "export const name = 'C'", 'parts/nav.mustache': 'new nav' })
  expect((await get('/')).body).toContain('new nav<main>home C')
})

test('the dependency scan finds what the scripts of a layout import', async () => {
  const files = {
    'parts/main.ts': "import 'mustache'",
    'docs/a.html': '<script type="module">{{#n}}import("mobx"){{/n}}</script>',
  }
  const { server, warnings } = await serve(files, {}, { mustache: 'mustache', mobx: 'mobx' })
  const { depsOptimizer } = server.environments.client
  await depsOptimizer.scanProcessing
  const { optimized, discovered } = depsOptimizer.metadata
  expect(Object.keys({ ...optimized, ...discovered }).sort()).toEqual(['mobx', 'mustache'])
  expect(warnings).toEqual([])
})

test('the bundled dev server renders pages, and follows their data', async () => {
  const { project, open } = await serve({}, { experimental: { bundledDev: true } })
  const a = await open('/docs/a.html')
  await a.shows('a 1')
  const edited = () => (
    project.write({ 'docs/a.data.json': '{ "n": 2 }' }),
    a.page.textContent('main')
  )
  await expect.poll(edited, { interval: 300 }).toBe('a 2')
})
