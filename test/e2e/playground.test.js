import fs from 'node:fs'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { node, startServer, VITE } from '../support/commands.js'
import { overlayOf } from '../support/hot.js'
import { copyPlayground } from '../support/playground.js'

const PAGES = ['index.html', 'todos.html', 'planets.html', 'moons.html']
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
  await node(project.root, VITE, 'build', '--sourcemap')
  servers.built = await vite('preview', '--config', 'preview.config.js')
  servers.served = await vite()
  browser = await launchBrowser()
})

afterAll(async () => {
  await Promise.all([browser?.close(), ...Object.values(servers).map((server) => server.stop())])
  project?.remove()
})

/** Opens a page of the playground, for a test that fails if the page reports any error. */
async function open(mode, path = '') {
  const { page, errors } = await browser.open(servers[mode].url + path)
  onTestFinished(() => expect(errors).toEqual([]))
  await page.waitForSelector('main h2, main li, main tr')
  return page
}

const texts = (page, selector) => expect.poll(() => page.locator(selector).allTextContents())
/** The titles that the model has, which are the fields' attributes and not what was typed. */
const titles = (page) =>
  expect.poll(() => page.$$eval('[name=title]', (all) => all.map((field) => field.defaultValue)))
const focusedId = (page) => page.evaluate(() => document.activeElement.id)

describe.each(['served', 'built'])('%s', (mode) => {
  test('links each page to the others, marks the current one, and shows its template', async () => {
    const page = await open(mode)
    for (const title of ['Todos', 'Planets', 'Moons', 'Orrery']) {
      await page.click(`.masthead a:text("${title}")`)
      await page.waitForSelector(`h1:text("${title}")`)
      await texts(page, '.masthead a').toEqual(['Orrery', 'Todos', 'Planets', 'Moons'])
      await texts(page, '[aria-current=page]').toEqual([title])
      const source = project.read(await page.textContent('#file'))
      await texts(page, '.listing pre').toEqual([source.trimEnd()])
      // Only the first page replaces the layout's footer.
      const footer = title === 'Orrery' ? 'npm run serve' : 'playground/src/site/layout.mustache'
      await texts(page, 'body > footer code').toEqual([footer])
    }
  })

  test('fits each page on a phone', async () => {
    for (const path of PAGES) {
      const page = await open(mode, path)
      await page.setViewportSize({ width: 360, height: 640 })
      await page.waitForSelector('.listing')
      const overflow = await page.$eval('html', (html) => html.scrollWidth - html.clientWidth)
      expect(overflow, path).toBe(0)
    }
  })

  test('fills the static pages from their data', async () => {
    const page = await open(mode, 'moons.html')
    await texts(page, '.moons h2').toEqual(['Moon', 'Ganymede', 'Titan', 'Triton'])
    await page.click('.moons a:text("Saturn")')
    await page.waitForSelector('table')
    await texts(page, 'tr:target td').toEqual(['58,232 km', '10,759 days'])
    expect(await page.locator('tr[id]').count()).toBe(8)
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
    await texts(page, '#count').toEqual(['Bodies: 8 / 12'])

    await page.keyboard.press('ArrowLeft')
    await page.keyboard.type('ur')
    await texts(page, '.card h4').toEqual(['Saturn'])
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
    await texts(page, '.empty').toEqual(['Nothing is called ö.'])
  })

  test('escapes what is typed, and never reads it as a template', async () => {
    const page = await open(mode)
    const query = `"><b>&amp; {{total}}`
    await page.fill('#query', query)
    await texts(page, '.cards li').toEqual([`Nothing is called ${query}.`])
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

  test('translates, and keeps the filter and the counter', async () => {
    const page = await open(mode)
    await page.fill('#query', 'titan')
    await page.click('#more')
    await page.click('#language-de')
    await texts(page, '.orrery h2').toEqual(['Das Sonnensystem'])
    await texts(page, '#count').toEqual(['Himmelskörper: 1 / 12'])
    await texts(page, '.card p').toEqual(['Mond von Saturn'])
    await texts(page, '.orbits').toEqual(['45,81'])
    await texts(page, '[aria-pressed=true]').toEqual(['Deutsch'])
  })

  describe('the todos', () => {
    const [MIRROR, SATURN, MOONS] = ['Polish the mirror', 'Find Saturn', 'Count its moons']

    test('are added as text, and a blank one is not', async () => {
      const page = await open(mode, 'todos.html')
      const title = '"><b>{{id}}'
      await page.focus('[name=new]')
      await page.keyboard.type(` ${title} \n  \n`)
      await titles(page).toEqual([MIRROR, SATURN, MOONS, title])
      await texts(page, '#left').toEqual(['4 left'])
      expect(await page.inputValue('[name=new]:focus')).toBe('  ')
    })

    test('are edited in place', async () => {
      const page = await open(mode, 'todos.html')
      await page.fill('#todo-1 [name=title]', 'Kept by Enter')
      await page.keyboard.press('Enter')
      await page.keyboard.type(', dropped by Escape')
      await page.keyboard.press('Escape')
      expect(await page.inputValue(':focus')).toBe('Kept by Enter')
      await page.fill('#todo-2 [name=title]', 'Kept by leaving')
      await page.fill('#todo-3 [name=title]', '')
      await page.keyboard.press('Enter')
      await titles(page).toEqual(['Kept by Enter', 'Kept by leaving'])
    })

    test('are toggled, filtered and removed, beside a draft that stays', async () => {
      const page = await open(mode, 'todos.html')
      await page.fill('[name=new]', 'A draft')
      await page.check('#todo-2 [name=done]')
      await page.click('[href="#completed"]')
      await titles(page).toEqual([SATURN])
      await page.click('[href="#active"]')
      await titles(page).toEqual([MIRROR, MOONS])
      await page.click('#todo-1 [name=remove]')
      await page.click('[name=clear]')
      await page.click('[href="#all"]')
      await texts(page, '.todos [aria-current=true]').toEqual(['All'])
      await titles(page).toEqual([MOONS])
      expect(await page.inputValue('[name=new]')).toBe('A draft')
    })

    test('are toggled all at once', async () => {
      const page = await open(mode, 'todos.html')
      await page.check('[name=all]')
      expect(await page.locator('[name=done]:checked').count()).toBe(3)
      await page.uncheck('#todo-1 [name=done]')
      expect(await page.isChecked('[name=all]')).toBe(false)
      await texts(page, '#left').toEqual(['1 left'])
    })

    test('are reordered past hidden ones, and the focus goes with the row', async () => {
      const page = await open(mode, 'todos.html')
      await page.click('#todo-1 [title=Down]')
      await page.keyboard.press('Enter')
      await page.keyboard.press('Enter')
      await titles(page).toEqual([SATURN, MOONS, MIRROR])

      await page.check('#todo-3 [name=done]')
      await page.click('[href="#active"]')
      await titles(page).toEqual([SATURN, MIRROR])
      await page.click('#todo-1 [title=Up]')
      await titles(page).toEqual([MIRROR, SATURN])
    })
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

test('bundles /dom, and neither the parser nor the interpreter', () => {
  const assets = 'playground/dist/assets'
  const sources = fs
    .readdirSync(project.path(assets))
    .filter((name) => name.endsWith('.js.map'))
    .flatMap((name) => JSON.parse(project.read(`${assets}/${name}`)).sources)
  const runtime = sources.flatMap((file) => /\/runtime\/(.+)/.exec(file)?.[1] ?? [])
  expect(runtime).toEqual(expect.arrayContaining(['dom/index.js', 'values/transform.js']))
  expect(runtime.filter((file) => /^(syntax|interpreter)\//.test(file))).toEqual([])
})

test.each(['planets.html', 'moons.html'])('builds %s with no script', (name) => {
  expect(project.read(`playground/dist/${name}`)).not.toContain('<script')
})

// These come last, since they edit the files that the other tests are served.
describe('under the dev server', () => {
  /** Returns a function that undoes the edit. */
  function edit(file, from, to) {
    const before = project.read(file)
    expect(before).toContain(from)
    project.write({ [file]: before.replace(from, to) })
    return () => project.write({ [file]: before })
  }

  /** Makes a typo in the file that the page lists, expects a suggestion, and undoes it. */
  async function expectTypoCaught(page, file, word, typo) {
    const undo = edit(file, word, typo)
    await overlayOf(page).toContain(`Did you mean "${word.replace(/[{}]/g, '')}"?`)

    const logged = servers.served.output().length
    undo()
    // Until the check has run again, the next test's page would open with this error, and reload.
    await expect.poll(() => servers.served.output().slice(logged)).toContain('No type errors')
    await texts(page, '.listing pre').toEqual([project.read(file).trimEnd()])
    await overlayOf(page).toBe('')
  }

  test('an edit shows in the app and in the listing, and the app keeps its state', async () => {
    const page = await open('served')
    await page.click('#more')
    await page.fill('#query', 'tit')

    edit('playground/src/orrery/card.mustache', '</h4>', '!</h4>')
    await texts(page, '.card h4').toEqual(['Titan!'])
    await texts(page, '.listing pre').toEqual([expect.stringContaining('{{name}}!</h4>')])
    edit('playground/src/orrery/catalogue.mustache', '}} / {{', '}} of {{')
    await texts(page, '#count').toEqual(['Bodies: 1 of 12'])

    await page.keyboard.type('an')
    expect(await page.inputValue('#query')).toBe('titan')
    await texts(page, '#years').toEqual(['2'])
  })

  test.each(PAGES)('the typo that %s invites is an error until it is undone', async (path) => {
    const page = await open('served', path)
    const [file, tag, typo] = await page.locator('#file, #tag, #typo').allTextContents()
    await expectTypoCaught(page, file, tag, typo)
  })

  test('a misspelt translation key is an error', async () => {
    const page = await open('served')
    await expectTypoCaught(page, 'playground/src/orrery/card.mustache', 'Radius', 'Raduis')
  })
})
