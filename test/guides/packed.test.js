// The guides that start in an empty folder, with the package as `npm pack` makes it.

import fs from 'node:fs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { INSTALL_TIMEOUT, packTarball } from '../support/package.js'
import { tsconfig } from '../support/typescript.js'
import { startReader } from './reader.js'

let browser, tarball
beforeAll(async () => {
  ;[browser, tarball] = await Promise.all([launchBrowser(), packTarball()])
})
afterAll(async () => {
  tarball.remove()
  await browser.close()
})

test('static-site.md', { timeout: INSTALL_TIMEOUT }, async () => {
  const reader = await startReader({ tarball: tarball.spec })
  const guide = reader.open('static-site.md')

  async function visit() {
    const { page, errors } = await browser.open(reader.server.url)
    const current = page.locator('[aria-current]')
    expect(await current.innerText()).toBe('Home')
    await page.getByText('Team').click()
    await page.waitForURL('**/team.html')
    expect(await page.title()).toBe('Team · Acme')
    expect(await page.locator('li').allInnerTexts()).toEqual(['Ada', 'Grace'])
    expect(await current.innerText()).toBe('Team')
    expect(await current.evaluate((link) => getComputedStyle(link).fontWeight)).toBe('700')
    expect(errors).toEqual([])
  }

  await guide.followThrough('Run it')
  await visit()
  expect((await guide.followThrough('Build it')).output).not.toMatch(/warn/i)
  await visit()
  expect(fs.readdirSync(reader.path('dist'), { recursive: true }).sort()).toEqual([
    'assets',
    expect.stringMatching(/\.css$/),
    'index.html',
    'team.html',
  ])
  expect((await guide.followThrough('Catch a wrong name')).error).toBeDefined()
  guide.expectFinished()

  const options = { allowImportingTsExtensions: true, skipLibCheck: true }
  reader.write({ 'tsconfig.json': tsconfig(options) })
  await reader.run('npx tsc')
})

test('htmx.md', { timeout: INSTALL_TIMEOUT }, async () => {
  const reader = await startReader({ tarball: tarball.spec })
  const guide = reader.open('htmx.md')
  const served = async () => (await fetch(reader.server.url)).text()

  for (const heading of ['Serve it with Express', 'Or with Hono']) {
    await guide.followThrough(heading)
    const { page, errors } = await browser.open(reader.server.url)
    await page.getByLabel('Name').fill('<Grace>')
    const [reply] = await Promise.all([page.waitForResponse('**/guests'), page.click('button')])
    expect(reply.headers()['content-type']).toBe('text/html; charset=utf-8')
    await expect.poll(() => page.locator('li').allInnerTexts()).toEqual(['Ada', '<Grace>'])
    expect(await page.locator('form').count()).toBe(1)
    expect(await served()).toContain('<li>&lt;Grace&gt;</li>')
    expect(errors).toEqual([])
  }
  expect(fs.existsSync(reader.path('node_modules/vite'))).toBe(false)

  await guide.followThrough('Edit without a restart')
  reader.write({ 'page.mustache': reader.read('page.mustache').replace('Add', 'Invite') })
  expect(await served()).toContain('<button>Invite</button>')

  await guide.followThrough('Check the types')
  guide.expectFinished()
  reader.write({ 'server.js': reader.read('server.js').replace('row, guest', 'row, {}') })
  await expect(reader.run('npx typed-mustache check')).rejects.toThrow(/server\.js.*'name'/s)
})
