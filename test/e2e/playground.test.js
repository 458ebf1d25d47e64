import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { node, startServer, VITE } from '../support/commands.js'
import { copyPlayground } from '../support/playground.js'

const POLICY = "default-src 'self'"
const PREVIEW_CONFIG = `export default {
  root: 'playground',
  preview: { headers: { 'Content-Security-Policy': ${JSON.stringify(POLICY)} } },
}`

// A script of the page's own, since no policy applies to what Playwright evaluates.
const EVAL_PROBE = `try {
  document.body.dataset.probe = new Function('return "allowed"')()
} catch (error) {
  document.body.dataset.probe = error.name
}`

let project, browser
const servers = {}

beforeAll(async () => {
  project = copyPlayground({
    'preview.config.js': PREVIEW_CONFIG,
    'playground/public/eval-probe.js': EVAL_PROBE,
  })
  const vite = (...args) => startServer(project.root, VITE, ...args, '--port', '0')
  await node(project.root, VITE, 'build')
  servers.built = await vite('preview', '--config', 'preview.config.js')
  servers.served = await vite()
  browser = await launchBrowser()
})

afterAll(async () => {
  await Promise.all([browser?.close(), ...Object.values(servers).map((server) => server.stop())])
  project?.remove()
})

/** Opens the playground for a test that fails if the page reports any error. */
async function open(mode) {
  const { page, errors } = await browser.open(servers[mode].url)
  onTestFinished(() => expect(errors).toEqual([]))
  await page.waitForSelector('h1')
  return page
}

const texts = (page, selector) => expect.poll(() => page.locator(selector).allTextContents())
const focusedId = (page) => page.evaluate(() => document.activeElement.id)

describe.each(['served', 'built'])('%s', (mode) => {
  test('fills the blocks of the layout, and keeps the default of the one it leaves', async () => {
    const page = await open(mode)
    await texts(page, '.intro h1').toEqual(['The Solar System'])
    await texts(page, 'main h2').toEqual(['12 of 12 bodies'])
    await texts(page, 'aside h2').toEqual(['What orbits what'])
    await texts(page, 'footer code').toEqual(['playground/src'])
  })

  test('nests the tree with a partial that includes itself', async () => {
    const page = await open(mode)
    await texts(page, '.tree > li > .node').toEqual(['Sun'])
    expect(await page.locator('.tree > li > ul > li').count()).toBe(8)
    await texts(page, '.tree ul ul .node').toEqual(['Moon', 'Ganymede', 'Titan', 'Triton'])
    expect(await page.locator('.tree ul:not(:has(li))').count()).toBe(0)
  })

  test('filters the list at each key, and keeps the focus and the caret', async () => {
    const page = await open(mode)
    await page.focus('#query')
    await page.keyboard.type('n')
    await texts(page, '#count').toEqual(['8 of 12 bodies'])

    await page.keyboard.press('ArrowLeft')
    await page.keyboard.type('ur')
    await texts(page, '.card h3').toEqual(['Saturn'])
    await texts(page, '.node:not(.dimmed)').toEqual(['Saturn'])
    expect(await page.inputValue('#query')).toBe('urn')
    expect(await focusedId(page)).toBe('query')
  })

  test('lets an input method finish its character', async () => {
    const page = await open(mode)
    const devtools = await page.context().newCDPSession(page)
    await page.focus('#query')
    await devtools.send('Input.imeSetComposition', {
      text: '¨',
      selectionStart: 1,
      selectionEnd: 1,
    })
    await page.keyboard.insertText('ö')
    await texts(page, '.empty').toEqual(['Nothing is called “ö”.'])
  })

  test('escapes what is typed, and never reads it as a template', async () => {
    const page = await open(mode)
    const query = `"><b>&amp; {{total}}`
    await page.fill('#query', query)
    await texts(page, '.cards li').toEqual([`Nothing is called “${query}”.`])
    expect(await page.inputValue('#query')).toBe(query)
  })

  test('counts years, by pointer and then by key', async () => {
    const page = await open(mode)
    await page.fill('#query', 'mercury')
    await texts(page, '.orbits').toEqual(['4.15'])
    await page.click('#more')
    await page.keyboard.press('Enter')
    await texts(page, '#years').toEqual(['3'])
    await texts(page, '.orbits').toEqual(['12.46'])
  })

  test('translates, tags included, and keeps the filter and the counter', async () => {
    const page = await open(mode)
    await page.fill('#query', 'titan')
    await page.click('#more')
    await page.click('#language-de')
    await texts(page, 'h1').toEqual(['Das Sonnensystem'])
    await texts(page, '#count').toEqual(['1 von 12 Himmelskörpern'])
    await texts(page, '.card p').toEqual(['Mond von Saturn'])
    await texts(page, '.orbits').toEqual(['45,81'])
    await texts(page, '[aria-pressed=true]').toEqual(['Deutsch'])
  })
})

test('gives the same HTML served and built, at every step', async () => {
  async function visit(mode) {
    const page = await open(mode)
    const steps = [
      () => {},
      () => page.click('#more'),
      () => page.fill('#query', 'an'),
      () => page.click('#language-de'),
      () => page.fill('#query', '<none>'),
    ]
    const pages = []
    for (const step of steps) {
      await step()
      pages.push(await page.innerHTML('#app'))
    }
    expect(new Set(pages).size).toBe(steps.length)
    return pages
  }
  expect(await visit('built')).toEqual(await visit('served'))
})

test.each([
  ['built', 'EvalError'],
  ['served', 'allowed'],
])('has the policy in force only in the built page (%s: %s)', async (mode, outcome) => {
  const { page } = await browser.open(servers[mode].url)
  await page.addScriptTag({ url: '/eval-probe.js' })
  expect(await page.getAttribute('body', 'data-probe')).toBe(outcome)
})

// Last, since it edits the files that the other tests are served.
test('shows edits to a page, a layout and a nested partial, and keeps its state', async () => {
  const page = await open('served')
  function edit(name, from, to) {
    const file = `playground/src/${name}.mustache`
    project.write({ [file]: project.read(file).replace(from, to) })
  }
  await page.click('#more')
  await page.fill('#query', 'tit')
  await page.evaluate(() => (window.kept = true))

  edit('catalogue', 'The Solar System', 'Our neighbours')
  await texts(page, 'h1').toEqual(['Our neighbours'])
  edit('layout', 'playground/src', 'the layout')
  await texts(page, 'footer code').toEqual(['the layout'])
  edit('partials/languages', '{{name}}', '{{code}}')
  await texts(page, '.languages button').toEqual(['en', 'de'])

  await page.keyboard.type('an')
  expect(await page.inputValue('#query')).toBe('titan')
  await texts(page, '#years').toEqual(['2'])
  expect(await page.evaluate(() => window.kept)).toBe(true)
})
