// The guides that build on the first app.

import fs from 'node:fs'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { startEditor } from '../support/language-server.js'
import { packageRoot } from '../support/project.js'
import { startInFirstApp, startReader } from './reader.js'

/** For a guide with a dev server, builds and type checks, each in a new process. */
const LONG = { timeout: 180_000 }

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

async function add(page, title) {
  await page.getByLabel('Title').fill(title)
  await page.keyboard.press('Enter')
}

test('first-app.md', LONG, async () => {
  const reader = await startReader()
  const guide = reader.open('first-app.md')
  await guide.followThrough('Run it')
  const { page, errors } = await browser.open(reader.server.url)
  await page.getByText('Nothing to do.').waitFor()
  await add(page, '<Tea>')
  await add(page, 'Cake')
  await page.keyboard.type('Half typed')
  expect(await page.locator('li').allInnerTexts()).toEqual(['<Tea> Done', 'Cake Done'])

  await guide.followThrough('Edit the template')
  await page.getByText('To do (2)').waitFor()
  expect(await page.locator('input:focus').inputValue()).toBe('Half typed')
  expect(errors).toEqual([])

  expect((await guide.followThrough('Make a mistake')).error).toBeDefined()
  await page.locator('vite-error-overlay .message-body', { hasText: '"titel"' }).waitFor()

  await reader.stop()
  fs.rmSync(reader.path('src/todos.d.mustache.ts'))
  await guide.followThrough('Build it')
  const built = await browser.open(reader.server.url)
  await add(built.page, 'Tea')
  await add(built.page, 'Cake')
  await built.page.getByText('Done').last().click()
  expect(await built.page.locator('s').allInnerTexts()).toEqual(['Cake'])
  expect(built.errors).toEqual([])
  guide.expectFinished()
})

test('editor.md', async () => {
  const reader = await startInFirstApp()
  const guide = reader.open('editor.md')
  // test/real-editors/ packages the extension and runs it in VS Code.
  const [{ lines }] = guide.skipThrough('Install')
  expect(fs.readFileSync(`${packageRoot}/docs/editor.md`, 'utf8')).toContain(lines.join('\n'))

  await guide.followThrough('Try it')
  const editor = await startEditor(reader)
  onTestFinished(editor.close)
  const file = 'src/summary.mustache'
  const at = (text) => editor.type(file, reader.read(file).replace(text, `‸${text}`))
  const fixes = Object.values(await editor.actions(at('titel')))
  expect(fixes).toContainEqual({ [file]: reader.read(file).replace('titel', 'title') })
  expect(Object.keys(await editor.completions(at('titel')))).toEqual(
    expect.arrayContaining(['id', 'title', 'done', 'todos']),
  )
  expect((await editor.hover(at('todos'))).text).toContain('Todo[]')
  expect(await editor.definitions(at('todos'))).toEqual(['src/model.ts:9 todos'])
  expect(Object.keys(await editor.rename(at('todos'), 'items')).sort()).toEqual([
    'src/main.ts',
    'src/model.ts',
    file,
    'src/todos.mustache',
  ])

  expect((await guide.followThrough('Check in CI')).error).toBeDefined()
  guide.expectFinished()
})

test('translation.md', async () => {
  const reader = await startInFirstApp()
  const guide = reader.open('translation.md')
  await guide.followThrough('Use it')
  const { page, errors } = await browser.open(reader.server.url)
  expect(await page.locator('button').innerText()).toBe('Check & pay: €12.50')
  await page.addInitScript(() => Object.defineProperty(navigator, 'language', { value: 'de-AT' }))
  await page.reload()
  expect(await page.locator('button').innerText()).toBe('Prüfen & zahlen: 12,50\xa0€')
  expect(errors).toEqual([])
  await reader.stop()

  const { output } = await guide.followThrough('Misspell a key')
  expect(output.match(/^src\/.*/gm)).toHaveLength(1)
  guide.expectFinished()

  reader.write({
    'src/messages.ts': reader.read('src/messages.ts').replace(/.*Warenkorb.*/, ''),
    'src/cart.mustache': reader.read('src/cart.mustache').replace('titel', '{{total}}'),
  })
  const { message } = await reader.run('npx typed-mustache check').catch((error) => error)
  expect(message).toMatch(/messages\.ts.*cart\.title.* is missing/)
  expect(message).toMatch(/cart\.mustache.*transform_mismatched/)
})

test('ssr.md', LONG, async () => {
  const reader = await startInFirstApp()
  const guide = reader.open('ssr.md')
  const served = async () => (await fetch(reader.server.url)).text()

  async function like() {
    const { page, errors } = await browser.open(reader.server.url)
    await page.getByText('7 likes').click()
    await page.getByText('8 likes').waitFor()
    return { page, errors }
  }

  await guide.followThrough('Run it under the dev server')
  expect(await served()).toMatch(/<h1>Anvils<\/h1>.*7 likes/s)
  const { page, errors } = await like()

  await guide.followThrough('Edit the template')
  await page.getByText('Fine anvils').waitFor()
  expect(await page.locator('button').innerText()).toBe('8 likes')
  expect(await served()).toContain('<h1>Fine anvils</h1>')
  expect(errors).toEqual([])
  await page.close()

  await guide.followThrough('Build it')
  expect(await served()).toMatch(/<h1>Fine anvils<\/h1>.*7 likes/s)
  expect((await like()).errors).toEqual([])
  guide.expectFinished()
})
