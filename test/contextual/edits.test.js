// An edit to one file can move a value in another file to a new place.

import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { withReread } from '../development/reread-project.js'
import { BUNDLERS, pageProject, run } from '../support/bundlers.js'
import { useLiveApps } from '../support/hot.js'

const CONTEXTUAL = { escape: 'contextual' }
const MODEL = { v: 'javascript:x' }

const FILES = { 'layout.mustache': '<p>{{$to}}{{/to}}', 'part.mustache': '{{v}}' }
const PAGE = '{{<layout}}{{$to}}{{>part}}{{/to}}{{/layout}}'

/** Each edit, and what the page then prints. */
const EDITS = [
  [{}, '<p>javascript:x'],
  [{ 'layout.mustache': '<a href="{{$to}}{{/to}}">' }, '<a href="about:invalid">'],
  [{ 'layout.mustache': '<a href="/?{{$to}}{{/to}}">' }, '<a href="/?javascript%3Ax">'],
  [{ 'page.mustache': '{{>part}}<a href="{{v}}">' }, 'javascript:x<a href="about:invalid">'],
  [{ 'part.mustache': '<img src="{{v}}">' }, '<img src="about:invalid"><a href="about:invalid">'],
  [
    { 'part.mustache': '<a title="', 'page.mustache': '{{>part}}{{v}}">' },
    '<a title="javascript:x">',
  ],
  [{ 'part.mustache': '<a href="' }, '<a href="about:invalid">'],
]
const UNSAFE = { 'part.mustache': '<a onclick="' }

async function rereading(host, project, options) {
  const info = vi.spyOn(console, 'info').mockImplementation(() => {})
  onTestFinished(() => info.mockRestore())
  const settings = host === 'dev-ssr' ? { options } : withReread(host, options)
  return (await run(host, project, settings)).module.page
}

describe.each([...BUNDLERS, 'dev-ssr'])('text that is re-read, from %s', (host) => {
  test('is escaped as a new build would escape it', async () => {
    const project = pageProject(PAGE, FILES)
    const page = await rereading(host, project, CONTEXTUAL)
    for (const [edit, output] of EDITS) {
      project.write(edit)
      expect(page(MODEL)).toBe(output)
    }
    project.write(UNSAFE)
    expect(() => page(MODEL)).toThrow('page.mustache:1:10  place_unsafe')
  })

  test('is never escaped as html when it asks for more', async () => {
    const project = pageProject('plain')
    const page = await rereading(host, project, {})
    project.write({ 'page.mustache': '{{! @escape contextual }}<a href="{{v}}">' })
    expect(() => page(MODEL)).toThrow('rebuild_needed')
  })
})

describe('hot reload', () => {
  const openApp = useLiveApps()

  test.each(['auto', 'compiler'])('follows each edit under the engine %s', async (engine) => {
    const main = `import { onUpdate } from 'vite-plugin-typed-mustache/runtime'
      import page from './page.mustache'
      const render = () => (document.querySelector('main').textContent = page(${JSON.stringify(MODEL)}))
      onUpdate(page, render)
      render()`
    const files = { ...FILES, 'page.mustache': PAGE, 'main.js': main }
    const app = await openApp(files, { options: { ...CONTEXTUAL, engine } })
    for (const [edit, output] of EDITS) {
      app.write(edit)
      await app.shows(output)
    }
    app.write(UNSAFE)
    await app.overlay().toContain('place_unsafe')
    app.write({ 'part.mustache': '<a id="' })
    await app.shows('<a id="javascript:x">')
  })
})
