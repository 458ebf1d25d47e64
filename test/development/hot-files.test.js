import { describe, expect, test } from 'vitest'
import { useLiveApps } from '../support/hot.js'

const openApp = useLiveApps()
const CONFIG = 'mustache.config.json'

describe.each([
  ['unbundled', false],
  ['bundledDev', true],
])('%s', (_, bundled) => {
  test('partials and parents that appear, go and move, in and outside the root', async () => {
    const app = await openApp(
      {
        'app/page.mustache': '{{>row}}{{>*kind}}',
        'app/row.mustache': 'beside',
        'app/kinds/a.mustache': 'A',
        'shared/far.mustache': 'far',
        // Rolldown does not see into a folder that appears later.
        ...(bundled && { 'app/first/.keep': '' }),
      },
      {
        bundled,
        root: 'app',
        options: { partialDirs: ['first', '../shared'], dynamicPartials: ['kinds/*.mustache'] },
      },
    )
    await app.shows('beside')
    app.write({ 'app/kinds/b.mustache': 'B' })
    await app.shows('besideB')
    app.rename('app/kinds/a.mustache', 'app/kinds/b.mustache')
    await app.shows('besideA')
    app.remove('app/kinds/b.mustache')
    await app.shows('beside')

    app.write({ 'shared/row.mustache': 'outside' })
    await app.shows('outside')
    app.write({ 'app/first/row.mustache': 'first' })
    await app.shows('first')
    app.remove('app/first/row.mustache')
    await app.shows('outside')
    app.write({ 'shared/row.mustache': '{{>far}}' })
    await app.shows('far')
    app.write({ 'shared/far.mustache': 'further' })
    await app.shows('further')
    app.remove('shared/row.mustache')
    await app.shows('beside')

    app.rename('app/row.mustache', 'app/layout.mustache')
    await app.overlay().toMatch(/partial_not_found[^]*{{>row}}/)
    app.write({ 'app/page.mustache': '{{<layout}}{{/layout}}!' })
    await app.shows('beside!')
    app.remove('app/layout.mustache')
    await app.overlay().toContain('partial_not_found')
    app.write({ 'app/layout.mustache': 'back' })
    await app.shows('back!')
    expect(await app.loads()).toBe(1)

    app.rename('app/page.mustache', 'app/away.mustache')
    await app.overlay().toContain('page.mustache')
    app.rename('app/away.mustache', 'app/page.mustache')
    await app.shows('back!')
  })

  test('helpers, the formatter, the escaper and the config file', async () => {
    const app = await openApp(
      {
        'page.mustache': '{{site}} {{>row}}',
        'row.mustache': '{{name}}',
        'helpers.js': "export const site = 'one'",
        'format.js': 'export default (value) => `(${value})`',
        'escape.js': 'export default (text) => text.toUpperCase()',
      },
      { bundled },
    )
    await app.shows(' Owls')
    const modules = { helpers: './helpers', formatter: './format.js', escape: './escape.js' }
    app.write({ [CONFIG]: JSON.stringify(modules) })
    await app.shows('(ONE) (OWLS)')
    app.write({ 'helpers.js': "export const site = 'two'" })
    await app.shows('(TWO) (OWLS)')
    app.write({ 'format.js': 'export default (value) => `[${value}]`' })
    await app.shows('[TWO] [OWLS]')
    app.write({ 'escape.js': 'export default (text) => text.toLowerCase()' })
    await app.shows('[two] [owls]')

    app.remove('helpers.js')
    await app.overlay().toContain('module_not_found')
    app.write({ 'helpers.ts': "export const site: string = 'three'" })
    await app.shows('[three] [owls]')

    app.write({ [CONFIG]: '{' })
    await app.overlay().toContain('mustache.config.json is not valid JSON')
    app.write({ [CONFIG]: '{ "strikt": true }' })
    await app.overlay().toContain('strikt')
    app.write({ [CONFIG]: '{ "helpers": "./helpers", "engine": "compiler" }' })
    await app.shows('three Owls')
    app.remove(CONFIG)
    await app.shows(' Owls')
    expect(await app.loads()).toBe(1)
  })

  test('under minify, a page follows its layout into a pre and out again', async () => {
    const app = await openApp(
      {
        'page.mustache': '{{<layout}}{{$body}}a   b{{>row}}{{/body}}{{/layout}}',
        'row.mustache': 'c   d',
        'layout.mustache': '{{>inner}}',
        'inner.mustache': '<p>{{$body}}{{/body}}</p>',
      },
      { bundled, options: { minify: true } },
    )
    await app.shows('<p>a bc d</p>')
    app.write({ 'inner.mustache': '<pre>{{$body}}{{/body}}</pre>' })
    await app.shows('<pre>a   bc   d</pre>')
    app.write({ 'inner.mustache': '<b>{{$body}}{{/body}}</b>' })
    await app.shows('<b>a bc d</b>')
    expect(await app.calls()).toBe(2)
    expect(await app.loads()).toBe(1)
  })
})

test('a template that is created or deleted joins or leaves a glob', async () => {
  const app = await openApp({
    'main.js': `const pages = import.meta.glob('./pages/*.mustache', { eager: true, import: 'default' })
      document.querySelector('main').textContent = Object.values(pages).map((page) => page({}))`,
    'pages/a.mustache': 'a',
  })
  await app.shows('a')
  app.write({ 'pages/b.mustache': 'b' })
  await app.shows('a,b')
  app.remove('pages/a.mustache')
  await app.shows('b')
})
