import fs from 'node:fs'
import { stripVTControlCharacters } from 'node:util'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { startDevServer, testProject } from '../support/bundlers.js'
import { overlayOf } from '../support/hot.js'
import { MAPPER, tsconfig } from '../support/typescript.js'
import { MODEL, typed, typedProject, UNUSABLE } from './fixtures.js'

const WITH_TITLE = 'export interface Team { name: string; title: string }'
const app = (body, files) => ({
  'tsconfig.json': tsconfig({ allowArbitraryExtensions: true }),
  'index.html': '<main></main><script type="module" src="/main.js"></script>',
  'main.js': `
    import { onUpdate } from 'vite-plugin-typed-mustache/runtime'
    import team from './team.mustache'
    const render = () => (document.querySelector('main').innerHTML = team({ name: 'Owls' }))
    render()
    onUpdate(team, render)`,
  'model.ts': MODEL,
  'team.mustache': typed(body),
  ...files,
})

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser?.close())

/** A dev server that watches. `terminal()` is all that it has logged. */
async function serve(project, further = {}) {
  const lines = []
  const log = (message) => lines.push(stripVTControlCharacters(message))
  const config = {
    server: { watch: {} },
    customLogger: { info: log, warn: log, error: log },
    ...further,
  }
  const dev = await startDevServer(project, { config })
  onTestFinished(dev.close)
  // Under `bundledDev`, a file is watched only once it has been checked.
  if (!further.experimental)
    await expect
      .poll(() => dev.server.watcher.getWatched()[project.root])
      .toContain('team.mustache')
  return { ...dev, terminal: () => lines.join('\n') }
}

test('a typo shows in the terminal and the overlay, until the template or the model is fixed', async () => {
  const project = typedProject(
    app('{{name}}{{nmae}}', { 'unused.mustache': '{{#', 'row.mustache': '' }),
  )
  const { server, origin, terminal } = await serve(project)
  const { page: first } = await browser.open(origin)
  await overlayOf(first).toMatch(/team.mustache:2:11 +name_unknown[^]*{{name}}{{nmae}}/)
  expect(terminal()).toMatch(/team.mustache:2:11 +name_unknown[^]*{{name}}{{nmae}}/)
  await expect.poll(() => first.textContent('main')).toBe('Owls')

  project.write({ 'team.mustache': typed('{{name}}!') })
  await expect.poll(terminal).toContain('No type errors')
  await expect.poll(() => first.textContent('main')).toBe('Owls!')
  await overlayOf(first).toBe('')

  // A page that opened with an overlay may reload at its first update, so go on with one that did not.
  await first.close()
  await expect.poll(() => server.ws.clients.size).toBe(0)
  const { page } = await browser.open(origin)
  await expect.poll(() => server.ws.clients.size).toBe(1)

  project.write({ 'team.mustache': typed('{{name}}?{{title}}{{>row}}') })
  await expect.poll(() => page.textContent('main')).toBe('Owls?')
  await overlayOf(page).toContain('"title"')
  const { page: later } = await browser.open(origin)
  await overlayOf(later).toContain('"title"')

  await page.evaluate(() => (window.kept = true))
  project.write({ 'model.ts': WITH_TITLE })
  await overlayOf(page).toBe('')
  await overlayOf(later).toBe('')
  project.write({ 'model.ts': MODEL })
  await overlayOf(page).toContain('"title"')
  expect(await page.evaluate(() => window.kept)).toBe(true)

  project.write({ 'row.mustache': '{{#name}}' })
  await overlayOf(page).toContain('section_unclosed')
})

test.each([
  ['a template without a model', 'plain.mustache', '{{#open}}', '', 'section_unclosed'],
  ['a script', 'plain.js', 'import "./absent.js"', '', /absent\.js|name_unknown/],
])(
  'a type error beside %s that is broken causes no reload loop',
  async (_, file, bad, good, says) => {
    const files = app('{{name}}{{nmae}}', { [file]: bad })
    files['main.js'] = `import './${file}'${files['main.js']}`
    const project = typedProject(files)
    const { server, origin, terminal, importOnServer, get } = await serve(project)
    await importOnServer('/team.mustache')
    await expect.poll(terminal).toContain('name_unknown')
    // So that Vite has the error ready for the page.
    await get(`/${file}?import`)

    const { page } = await browser.open('about:blank')
    const received = []
    page.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => received.push(JSON.parse(payload).type)),
    )
    await page.goto(origin)
    await overlayOf(page).toMatch(says)
    server.ws.send({ type: 'ping' })
    await expect.poll(() => received).toContain('ping')
    // The client answers its first update with a reload if it has an overlay.
    expect(received).not.toContain('update')

    project.write({ [file]: good })
    await expect.poll(() => page.textContent('main')).toBe('Owls')
    await overlayOf(page).toContain('name_unknown')
  },
)

test('type errors come and go under bundledDev', async () => {
  const project = typedProject(app('{{name}}{{nmae}}'))
  const { origin, server, terminal } = await serve(project, { experimental: { bundledDev: true } })
  const { page } = await browser.open(origin)
  await overlayOf(page).toContain('name_unknown')
  await expect.poll(() => server.watcher.getWatched()[project.root]).toContain('team.mustache')
  project.write({ 'team.mustache': typed('{{name}}!') })
  await expect.poll(() => page.textContent('main')).toBe('Owls!')
  await expect.poll(terminal).toContain('No type errors')
  await overlayOf(page).toBe('')

  project.write({ 'model.ts': 'export interface Team {}' })
  await overlayOf(page).toContain('"name"')
  project.write({ 'model.ts': MODEL })
  await overlayOf(page).toBe('')
})

test('an error that came and went while no page was open is not shown', async () => {
  const project = typedProject(app('{{name}}{{title}}'))
  const { server, origin, terminal, importOnServer } = await serve(project)
  await importOnServer('/team.mustache')
  await expect.poll(terminal).toContain('name_unknown')
  project.write({ 'model.ts': WITH_TITLE })
  await expect.poll(terminal).toContain('No type errors')

  const { page } = await browser.open('about:blank')
  const received = []
  page.on('websocket', (socket) =>
    socket.on('framereceived', ({ payload }) => received.push(JSON.parse(payload).type)),
  )
  await page.goto(origin)
  await expect.poll(() => received).toContain('connected')
  server.ws.send({ type: 'ping' })
  await expect.poll(() => received).toContain('ping')
  expect(received).not.toContain('error')
})

test('declarations are kept current, but none goes in the public folder', async () => {
  const project = testProject(app('{{name}}', { 'public/raw.mustache': '' }))
  const exists = (file) => fs.existsSync(project.path(file))
  await serve(project)
  await expect.poll(() => exists('team.d.mustache.ts')).toBe(true)

  project.write({ 'team.mustache': '{{title}}' })
  await expect.poll(() => project.read('team.d.mustache.ts')).toContain('title')
  fs.renameSync(project.path('team.mustache'), project.path('club.mustache'))
  await expect
    .poll(() => ['team', 'club'].map((x) => exists(`${x}.d.mustache.ts`)))
    .toEqual([false, true])
  expect(exists('public/raw.d.mustache.ts')).toBe(false)
})

test.each([
  ['a content mapper', tsconfig({ allowArbitraryExtensions: true }, MAPPER)],
  ['no allowArbitraryExtensions', tsconfig()],
])('no declaration is written with %s', async (_, config) => {
  const project = typedProject(app('{{nmae}}', { 'tsconfig.json': config }))
  const { terminal, importOnServer } = await serve(project)
  await importOnServer('/team.mustache')
  await expect.poll(terminal).toContain('name_unknown')
  expect(fs.existsSync(project.path('team.d.mustache.ts'))).toBe(false)
})

test.each([{ version: 'absent', files: {}, says: '@model went unchecked' }, UNUSABLE[1]])(
  'says once that TypeScript cannot check: $version',
  async ({ files, says }) => {
    const project = testProject(app('{{name}}', files))
    const { terminal, importOnServer } = await serve(project)
    await importOnServer('/team.mustache')
    await expect.poll(terminal).toContain(says)
    // Rounds never overlap, so the second declaration shows that the first one's round is over.
    for (const name of ['a', 'b']) {
      project.write({ [`${name}.mustache`]: '' })
      await expect.poll(() => fs.existsSync(project.path(`${name}.d.mustache.ts`))).toBe(true)
    }
    expect(terminal().split(says)).toHaveLength(2)
  },
)

test.skipIf(process.platform !== 'linux')(
  'restarting and closing leave no process, even in the middle of a check',
  async () => {
    const before = descendantsOf(process.pid)
    const started = () => descendantsOf(process.pid).filter((id) => !before.includes(id))
    const { server, terminal, importOnServer } = await serve(typedProject(app('{{nmae}}')))
    await importOnServer('/team.mustache')
    await expect.poll(terminal).toContain('name_unknown')
    const idle = started()
    expect(idle).not.toEqual([])
    await server.restart()
    await expect.poll(() => idle.filter(isRunning)).toEqual([])

    // Ours, and the one that TypeScript 7 starts for each check.
    let busy
    await expect.poll(() => (busy = started()), { interval: 1 }).toHaveLength(2)
    await server.close()
    await expect.poll(() => [...started(), ...busy.filter(isRunning)]).toEqual([])
  },
)

function descendantsOf(id) {
  const children = readProcess(id, `task/${id}/children`).match(/\d+/g) ?? []
  return children.flatMap((child) => [child, ...descendantsOf(child)])
}

function isRunning(id) {
  return /^State:\s+[^Z\s]/m.test(readProcess(id, 'status'))
}

/** A process may end at any moment. */
function readProcess(id, file) {
  try {
    return fs.readFileSync(`/proc/${id}/${file}`, 'utf8')
  } catch {
    return ''
  }
}
