import { expect, test } from 'vitest'
import { useLiveApps } from '../support/hot.js'

const openApp = useLiveApps()

const FILES = {
  'main.js': `import { render } from 'vite-plugin-typed-mustache/dom'
import page from './page.mustache'
import other from './other.mustache'
const root = document.querySelector('main')
render(root, other)
render(root, page, { name: 'first' })
render(root, page, { name: 'last' })
window.renderAndDrop = () => {
  const dropped = document.createElement('div')
  const model = { name: 'dropped', owner: dropped }
  render(dropped, page, model)
  window.references = [new WeakRef(dropped), new WeakRef(model)]
}
window.subscribers = () => page.listeners.size`,
  'page.mustache': '<input>{{>part}}',
  'part.mustache': '<p>1 {{name}}</p>',
  'other.mustache': 'other',
}

test.each([false, true])(
  'an edit renders again with the last model, while a field has focus (bundledDev: %s)',
  async (bundled) => {
    const app = await openApp(FILES, { bundled })
    await app.shows('1 last')
    await app.page.locator('input').pressSequentially('ac')
    await app.page.keyboard.press('ArrowLeft')

    app.write({ 'part.mustache': '<p>2 {{name}}</p>' })
    await app.shows('2 last')
    app.write({ 'other.mustache': 'edited', 'page.mustache': '<h1>3 </h1><input>{{>part}}' })
    await app.shows('3 2 last')

    await app.page.keyboard.type('b')
    expect(await app.page.inputValue('input')).toBe('abc')
    expect(await app.loads()).toBe(1)
    expect(app.errors).toEqual([])
  },
)

test('a root that is thrown away is collected, with its model and its subscription', async () => {
  const { page, shows } = await openApp(FILES)
  await shows('1 last')
  expect(await page.evaluate('renderAndDrop(), subscribers()')).toBe(2)
  const afterCollecting = async () => {
    await page.requestGC()
    return page.evaluate('[references.some((reference) => reference.deref()), subscribers()]')
  }
  await expect.poll(afterCollecting).toEqual([false, 1])
})
