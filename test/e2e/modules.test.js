import { describe, expect, test } from 'vitest'
import {
  BUNDLERS,
  HOSTS,
  build,
  entryFor,
  failure,
  pageProject,
  run,
  testProject,
} from '../support/bundlers.js'

describe.each(HOSTS)('%s', (host) => {
  test('helpers lie below the model, in partials too', async () => {
    const project = pageProject('{{site}} {{title}} {{#names}}{{>part}}{{/names}}', {
      'part.mustache': '{{shout}}',
      'lib/helpers/index.js': `
        export const site = 'Site', title = 'hidden'
        export const shout = (text) => text.toUpperCase()`,
    })
    const { module } = await run(host, project, { options: { helpers: 'lib/helpers' } })
    expect(module.page({ title: 'Home', names: ['a', 'b'] })).toBe('Site Home AB')
  })

  test("an option's module is found from the root, and a directive's from its file", async () => {
    const project = testProject({
      'main.js': entryFor({ plain: './src/plain.mustache', own: './src/own.mustache' }),
      'escape.js': 'export default (text) => `[${text}]`',
      'format.js': 'export default (value, path) => `${path}=${value}`',
      'src/escape.js': 'export default (text) => `(${text})`',
      'src/format.js': 'export default (value) => `#${value}`',
      'src/plain.mustache': '{{a.b}} {{{a.b}}} {{none}}',
      'src/own.mustache': '{{! @escape ./escape.js }}{{! @formatter ./format }}{{a.b}} {{>part}}',
      'src/part.mustache': '{{a.b}}',
    })
    const options = { escape: './escape.js', formatter: './format.js' }
    const { plain, own } = (await run(host, project, { options })).module.templates

    expect(plain({ a: { b: 1 }, none: null })).toBe('[a.b=1] a.b=1 [none=null]')
    // The partial inherits the escaper, and not the formatter.
    expect(own({ a: { b: 1 } })).toBe('(#1) (a.b=1)')
  })

  test('a module may be a package that only has an import condition', async () => {
    const project = pageProject('{{.}}', {
      'node_modules/shout/package.json': JSON.stringify({
        name: 'shout',
        type: 'module',
        exports: { '.': { import: './index.js' } },
      }),
      'node_modules/shout/index.js': 'export default (value) => value.toUpperCase()',
    })
    const settings = { options: { formatter: 'shout' } }
    if (host === 'rollup') {
      // Without a resolver plugin there is only Node's `require`, which has other conditions.
      expect((await failure(host, project, settings)).shown).toContain('module_not_found')
    } else expect((await run(host, project, settings)).module.page('a')).toBe('A')
  })

  test('a missing module is an error at its directive', async () => {
    const { shown } = await failure(host, pageProject('\n{{! @formatter ./nope.js }}'))
    expect(shown).toContain(
      'page.mustache:2:16  module_not_found: cannot find "./nope.js", the formatter module.',
    )
  })
})

test.each(['vite', 'rolldown', 'dev-ssr', 'dev-client'])(
  '%s: a module may be TypeScript',
  async (host) => {
    const project = pageProject('{{year}}', { 'helpers.ts': 'export const year: number = 1999' })
    const { module } = await run(host, project, { options: { helpers: './helpers.js' } })
    expect(module.page({})).toBe('1999')
  },
)

test.each(BUNDLERS)('%s: a module that is external stays so', async (bundler) => {
  const external = ['shout']
  const config = bundler === 'vite' ? { build: { rollupOptions: { external } } } : { external }
  const { code } = await build(bundler, pageProject('{{.}}'), {
    options: { formatter: 'shout' },
    config,
  })
  expect(code).toMatch(/^import \w+ from ["']shout["']/m)
})
