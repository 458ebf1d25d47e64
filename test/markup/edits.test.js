// `@minify false` and `@assets false` are added to, and taken from, a running program.

import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { withReread } from '../development/reread-project.js'
import { pageProject, run } from '../support/bundlers.js'
import { useLiveApps } from '../support/hot.js'

const PAGE = 'a  {{>outer}}'
const FILES = { 'outer.mustache': 'b  {{>inner}}', 'inner.mustache': 'c  d' }

test('a re-read file with @minify false gets no minified partials', async () => {
  const info = vi.spyOn(console, 'info').mockImplementation(() => {})
  onTestFinished(() => info.mockRestore())
  const project = pageProject(PAGE, FILES)
  const { page } = (await run('rollup', project, withReread('rollup', { minify: true }))).module
  expect(page({})).toBe('a b c d')

  project.write({ 'page.mustache': `{{! @minify false }}{{! @assets false }}${PAGE}` })
  expect(page({})).toBe('a  b  c  d')
  expect(info).toHaveBeenCalledTimes(1)
  project.write({ 'inner.mustache': 'e  f  g' })
  expect(page({})).toBe('a  b  e  f  g')
  project.write({ 'page.mustache': PAGE, ...FILES })
  expect(page({})).toBe('a b c d')
})

describe('hot reload', () => {
  const openApp = useLiveApps()

  test('follows both directives', async () => {
    const main = `import { onUpdate } from 'vite-plugin-typed-mustache/runtime'
      import page from './page.mustache'
      const render = () => (document.querySelector('main').textContent = page({}).replaceAll(' ', '_'))
      onUpdate(page, render)
      render()`
    const files = { ...FILES, 'page.mustache': PAGE, 'main.js': main, 'a.png': 'a' }
    const app = await openApp(files, { options: { minify: true, assets: true } })
    const edits = [
      [{}, 'a_b_c_d'],
      [{ 'page.mustache': `{{! @minify false }}${PAGE}` }, 'a__b__c__d'],
      [{ 'page.mustache': PAGE }, 'a_b_c_d'],
      [{ 'outer.mustache': '{{! @minify false }}b  {{>inner}}' }, 'a_b__c__d'],
      [{ 'inner.mustache': '<img src="./a.png">' }, 'a_b__<img_src="/a.png">'],
      [{ 'inner.mustache': '{{! @assets false }}<img src="./a.png">' }, 'a_b__<img_src="./a.png">'],
    ]
    for (const [edit, output] of edits) {
      app.write(edit)
      await app.shows(output)
    }
  })
})
