import { describe, expect, test } from 'vitest'
import {
  BUNDLERS,
  HOSTS,
  entryFor,
  failure,
  pageProject,
  run,
  testProject,
} from '../support/bundlers.js'

/** Each host's own way to alias a name. Rollup has none, so there a plugin does it. */
function aliasing(host, alias) {
  if (host !== 'rollup') return { config: { resolve: { alias } } }
  function resolveId(name) {
    const key = Object.keys(alias).find((key) => name === key || name.startsWith(`${key}/`))
    return key && alias[key] + name.slice(key.length)
  }
  return { plugins: [{ name: 'alias', resolveId }] }
}

describe.each(HOSTS)('%s', (host) => {
  test('a bare name tries aliases, each folder, its own folder, the bundler, then packages', async () => {
    const places = ['aliased', 'first', 'second', 'src/ui', 'bundler', 'node_modules/ui']
    const folderOf = (place) => (['first', 'second'].includes(place) ? `${place}/ui` : place)
    // Partial n is in place n and in every later one.
    const partials = places.flatMap((_, n) =>
      places.slice(n).map((place) => [`${folderOf(place)}/p${n}.mustache`, place]),
    )
    const project = testProject({
      ...Object.fromEntries(partials),
      'node_modules/ui/package.json': '{ "name": "ui" }',
      'main.js': entryFor({ page: './src/page.mustache' }),
      'src/page.mustache': places.map((_, n) => `{{>ui/p${n}}}`).join(' '),
    })
    const options = { partialAliases: { ui: 'aliased' }, partialDirs: ['first', 'second'] }
    const settings = { options, ...aliasing(host, { ui: project.path('bundler') }) }

    expect((await run(host, project, settings)).module.templates.page({})).toBe(places.join(' '))
  })

  test('relative names, written extensions, aliases of one file, parents and exported files', async () => {
    const project = testProject({
      'main.js': entryFor({ page: './src/page.mustache' }),
      'src/page.mustache':
        '{{<frame}}{{$body}}{{>./a}} {{>../a.mustache}} {{>logo.svg}} {{>@kit/ui/button}}{{/body}}{{/frame}}',
      'src/a.mustache': 'beside',
      'a.mustache': 'above',
      'parts/a.mustache': 'searched',
      'parts/logo.svg': '<svg>{{x}}</svg>',
      'layouts/main.mustache': '[{{$body}}{{/body}}]',
      'node_modules/@kit/ui/package.json':
        '{ "name": "@kit/ui", "exports": { "./button": "./lib/b.mustache" } }',
      'node_modules/@kit/ui/lib/b.mustache': '{{>./label}}',
      'node_modules/@kit/ui/lib/label.mustache': 'button',
    })
    const options = { partialDirs: ['parts'], partialAliases: { frame: 'layouts/main.mustache' } }
    const { page } = (await run(host, project, { options })).module.templates

    expect(page({ x: 1 })).toBe('[beside above <svg>1</svg> button]')
  })

  test('partials may include each other, without a warning', async () => {
    const project = pageProject('({{#next}}{{>odd}}{{/next}})', {
      'odd.mustache': '[{{#next}}\n  {{>page}}\n{{/next}}]',
    })
    const { module, warnings } = await run(host, project)

    expect(module.page({ next: { next: { next: { next: null } } } })).toBe('([\n  ([])])')
    expect(warnings).toEqual([])
  })

  test('dynamicPartials: names below the base, directives ahead of the option, negation', async () => {
    const project = testProject({
      'main.js': entryFor({ plain: './src/plain.mustache', own: './src/own.mustache' }),
      'src/plain.mustache': '{{>*.}}',
      'src/own.mustache': '{{! @dynamicPartials ./local/*.mustache }}{{! @strict }}{{>*.}}',
      'src/local/text.mustache': 'local text',
      'cards/text.mustache': 'text',
      'cards/media/video.mustache': 'video',
      'cards/draft.mustache': 'draft',
    })
    const options = { dynamicPartials: ['cards/**/*.mustache', '!cards/draft.mustache'] }
    const { plain, own } = (await run(host, project, { options })).module.templates

    expect(['text', 'media/video'].map(plain)).toEqual(['text', 'video'])
    expect(['video', 'draft', '../src/own', 'constructor'].map(plain)).toEqual(['', '', '', ''])
    expect(['text', 'media/video'].map(own)).toEqual(['local text', 'video'])
    expect(() => own('draft')).toThrow('src/own.mustache:1:57  dynamic_partial_unknown: "draft"')
  })

  test("a package's script is no partial", async () => {
    const project = pageProject('{{>menu}}', {
      'node_modules/menu/package.json': '{ "name": "menu" }',
      'node_modules/menu/index.js': 'exports.open = true',
    })
    expect((await failure(host, project)).shown).toContain(
      'partial_not_found: no partial named "menu"',
    )
  })

  test('a dynamic tag needs globs', async () => {
    const { shown } = await failure(host, pageProject('{{>*kind}}'))
    expect(shown).toContain('page.mustache:1:1  dynamic_partials_undeclared')
  })
})

test.each(BUNDLERS)('%s bundles a shared partial once', async (bundler) => {
  const footer = `the shared footer ${'.'.repeat(2000)}`
  const project = testProject({
    'main.js': entryFor({ a: './a.mustache', b: './b.mustache', c: './deep/c.mustache' }),
    'a.mustache': 'a {{>footer}}',
    'b.mustache': 'b\n  {{>./footer.mustache}}\n',
    'deep/c.mustache': 'c {{>../footer}}',
    'footer.mustache': `${footer}{{year}}`,
  })
  const { code, module } = await run(bundler, project)

  expect(code.match(/the shared footer/g)).toHaveLength(1)
  expect(module.templates.b({ year: 1 })).toBe(`b\n  ${footer}1`)
})

test("Rollup still warns of a cycle in the user's own code", async () => {
  const project = testProject({
    'main.js': "import './other.js'\nconsole.assert(true)",
    'other.js': "import './main.js'",
  })
  expect((await run('rollup', project)).warnings).toEqual([
    expect.stringContaining('Circular dependency'),
  ])
})
