import { describe, expect, test } from 'vitest'
import { RUNTIME, useLiveApps } from '../support/hot.js'

const openApp = useLiveApps()

/** Makes each edit, and expects its text after one callback for each update, all without a reload. */
async function follows(app, steps) {
  for (const [files, text] of steps) {
    app.write(files)
    await app.shows(text)
    // A busy watcher may report one save twice.
    await expect.poll(() => app.page.evaluate(() => window.calls - window.updates)).toBe(0)
  }
  expect(await app.loads()).toBe(1)
  expect(app.errors).toEqual([])
}

describe.each([
  ['unbundled', false],
  ['bundledDev', true],
])('%s', (_, bundled) => {
  test('a subscriber follows the page, its layout and every partial below', async () => {
    const app = await openApp(
      {
        'page.mustache': '{{<layout}}{{$body}}{{>outer}}{{/body}}{{/layout}}',
        'layout.mustache': '[{{$body}}{{/body}}]',
        'outer.mustache': 'o{{>inner}}',
        'inner.mustache': 'i',
        'even.mustache': 'e{{#child}}{{>odd}}{{/child}}',
        'odd.mustache': 'd{{#child}}{{>even}}{{/child}}',
        'logo.svg': 'svg',
      },
      { bundled },
    )
    await app.shows('[oi]')
    await follows(app, [
      [{ 'inner.mustache': '{{name}}' }, '[oOwls]'],
      [{ 'layout.mustache': '({{$body}}{{/body}})' }, '(oOwls)'],
      [{ 'outer.mustache': '{{>even}}' }, '(ede)'],
      [{ 'odd.mustache': 'D{{#child}}{{>even}}{{/child}}' }, '(eDe)'],
      [{ 'even.mustache': 'E{{#child}}{{>odd}}{{/child}}' }, '(EDE)'],
      [{ 'page.mustache': '{{>logo.svg}}' }, 'svg'],
      [{ 'logo.svg': 'SVG' }, 'SVG'],
      // From here on, the file is a page and a partial.
      [{ 'page.mustache': 'p{{#child}}{{>page}}{{/child}}' }, 'ppp'],
      [{ 'page.mustache': 'q{{#child}}{{>page}}{{/child}}' }, 'qqq'],
    ])

    app.write({ 'inner.mustache': 'edited while unused', 'page.mustache': 'none' })
    await app.shows('none')
    app.write({ 'page.mustache': '{{>inner}}' })
    await app.shows('edited while unused')
    expect(await app.loads()).toBe(1)

    await app.page.evaluate(() => window.unsubscribe())
    app.write({ 'inner.mustache': 'reloaded' })
    await app.shows('reloaded')
    expect(await app.loads()).toBe(2)
  })

  test('without a subscriber, an update goes to an importer that accepts it', async () => {
    const app = await openApp(
      {
        'main.js': "import './view.js'; import './inline.js'",
        'inline.js': `import { mustache } from '${RUNTIME}'
          document.title = mustache\`{{>outer}}\`({})
          import.meta.hot.accept()`,
        'view.js': `import page from './page.mustache'
          document.querySelector('main').textContent = page({})
          import.meta.hot.accept()`,
        'page.mustache': 'a{{>outer}}',
        'outer.mustache': '{{>inner}}',
        'inner.mustache': '1',
      },
      { bundled },
    )
    await app.shows('a1')
    for (const [files, text] of [
      [{ 'inner.mustache': '2' }, 'a2'],
      [{ 'inner.mustache': '3' }, 'a3'],
      [{ 'page.mustache': 'b{{>outer}}' }, 'b3'],
    ]) {
      app.write(files)
      await app.shows(text)
    }
    if (!bundled) await expect.poll(() => app.page.title()).toBe('3')
    expect(await app.loads()).toBe(1)
  })

  test('fragments follow edits, and only one that has rendered unwatched bubbles', async () => {
    const table = (text, names = 'row cell') =>
      `{{! @fragments ${names} }}{{$row}}r${text}{{/row}}{{$cell}}c${text}{{/cell}}`
    const app = await openApp(
      {
        'main.js': `import { onUpdate, withContext } from '${RUNTIME}'
          import page from './page.mustache'
          import * as table from './table.mustache'
          const row = withContext(table.row, '!')
          const render = () => (document.querySelector('main').textContent = row({}) + page({}))
          const update = () => (window.calls++, render())
          Object.assign(window, { table, calls: 0 })
          onUpdate(row, () => { if (window.throws) throw new Error('one callback failed') })
          onUpdate(row, update)
          onUpdate(page, update)
          render()`,
        'page.mustache': '|{{>table#cell}}',
        'table.mustache': table(1),
      },
      { bundled },
    )
    await app.shows('r1|c1')
    await follows(app, [[{ 'table.mustache': table('2{{@context}}') }, 'r2!|c2']])

    await app.page.evaluate(() => (window.throws = true))
    app.write({ 'table.mustache': table(3) })
    await app.shows('r3|c3')
    expect(app.errors.join()).toContain('one callback failed')
    expect(await app.loads()).toBe(1)

    await app.page.evaluate(() => window.table.cell({}))
    app.write({ 'table.mustache': table(4) })
    await expect.poll(app.loads).toBe(2)
    await app.shows('r4|c4')

    app.write({ 'table.mustache': table(5, 'row') })
    await expect.poll(() => app.page.evaluate(() => Object.keys(table))).not.toContain('cell')
    await app.shows('r5|c5')
  })
})

test.each(['compiler', 'mustache.js'])('the %s engine follows edits', async (engine) => {
  const app = await openApp(
    {
      'page.mustache': 'a{{>even}}',
      'even.mustache': 'e{{#child}}{{>odd}}{{/child}}',
      'odd.mustache': 'd{{#child}}{{>even}}{{/child}}',
    },
    { options: { engine }, packages: { mustache: 'mustache' } },
  )
  await app.shows('aede')
  await follows(app, [
    [{ 'page.mustache': '{{name}}{{>even}}' }, 'Owlsede'],
    [{ 'odd.mustache': 'D{{#child}}{{>odd}}{{/child}}' }, 'OwlseDD'],
    [{ 'odd.mustache': 'x{{#child}}{{>odd}}{{/child}}' }, 'Owlsexx'],
  ])
})
