import fs from 'node:fs'
import * as vite from 'vite'
import mustache from 'vite-plugin-typed-mustache'
import { describe, expect, onTestFinished, test } from 'vitest'
import {
  HOSTS,
  entryFor,
  pageProject,
  run,
  startDevServer,
  testProject,
} from '../support/bundlers.js'

/** Stands for another tool that a project uses on some of its files. */
const otherLoader = {
  name: 'other',
  transform: (text, id) =>
    id.endsWith('/legacy/b.mustache')
      ? { code: `export default ${JSON.stringify(text)}`, moduleType: 'js' }
      : null,
}

describe.each(HOSTS)('%s', (host) => {
  test('exclude leaves a file to other plugins', async () => {
    const project = testProject({
      'main.js': entryFor({ ours: './a.mustache', theirs: './legacy/b.mustache' }),
      'a.mustache': '{{a}} {{>legacy/b}}',
      'legacy/b.mustache': '{{b}}',
    })
    const settings = { options: { exclude: 'legacy/**' }, plugins: [otherLoader] }
    const { ours, theirs } = (await run(host, project, settings)).module.templates

    expect(ours({ a: 1, b: 2 })).toBe('1 2')
    expect(theirs).toBe('{{b}}')
  })

  test.each([
    ['mustache()', ['**/*.html', 'views/*.{svg,json,css}']],
    ['mustache.config.json', 'views/**'],
  ])('include in %s takes other extensions', async (place, include) => {
    const project = testProject({
      'main.js': entryFor({
        html: './views/a.html',
        svg: './views/b.svg',
        json: './views/c.json',
        css: './views/d.css',
      }),
      'views/a.html': '<p>{{>part}}</p>',
      'views/part.html': '{{x}}',
      'views/b.svg': '<svg>{{x}}</svg>',
      'views/c.json': '{ "x": {{x}} }',
      'views/d.css': 'a { top: {{x}} }',
    })
    if (place !== 'mustache()') project.write({ [place]: JSON.stringify({ include }) })
    const options = place === 'mustache()' ? { include } : {}
    const { templates } = (await run(host, project, { options })).module

    expect(Object.values(templates).map((page) => [page.id, page({ x: 1 })])).toEqual([
      ['views/a.html', '<p>1</p>'],
      ['views/b.svg', '<svg>1</svg>'],
      ['views/c.json', '{ "x": 1 }'],
      ['views/d.css', 'a { top: 1 }'],
    ])
  })

  test('paths may hold spaces, brackets and letters beyond ASCII', async () => {
    const project = testProject({
      'main.js': entryFor({ page: './my views/[größe] (1).mustache' }),
      'my views/[größe] (1).mustache': "{{>it's ä}}",
      "my views/it's ä.mustache": '{{.}}',
    })
    expect((await run(host, project)).module.templates.page('x')).toBe('x')
  })
})

describe.each(['vite', 'dev-ssr', 'dev-client'])('%s', (host) => {
  test('?raw and ?url are left alone', async () => {
    const project = pageProject('{{a}}', {
      'main.js': entryFor({
        page: './page.mustache',
        raw: './page.mustache?raw',
        url: './page.mustache?url',
        rawHtml: './view.html?raw',
      }),
      'view.html': '{{b}}',
    })
    const options = { include: ['**/*.mustache', '**/*.html'] }
    const { page, raw, url, rawHtml } = (await run(host, project, { options })).module.templates

    expect([page({ a: 1 }), raw, rawHtml]).toEqual(['1', '{{a}}', '{{b}}'])
    expect(url).toMatch(host === 'vite' ? `;base64,${btoa('{{a}}')}` : /^\/page\.mustache$/)
  })

  test('a leftover assetsInclude does no harm', async () => {
    const project = pageProject('{{>part}}', { 'part.mustache': '{{a}}' })
    const { module } = await run(host, project, { config: { assetsInclude: ['**/*.mustache'] } })
    expect(module.page({ a: 1 })).toBe('1')
  })

  test('import.meta.glob gives templates', async () => {
    const project = testProject({
      'main.js':
        "export const all = import.meta.glob('./views/*', { eager: true, import: 'default' })",
      'views/a.mustache': 'a{{.}}',
      'views/b.mustache': 'b{{.}}',
    })
    const { all } = (await run(host, project)).module
    expect(Object.values(all).map((page) => page(1))).toEqual(['a1', 'b1'])
  })
})

describe("Vite's index.html is no template, although include matches it", () => {
  const options = { include: '**/*.html' }
  const files = {
    'index.html': '<h1>{{kept}}</h1><script type="module" src="/main.js"></script>',
    'main.js': "import view from './view.html'\ndocument.title = view({})",
    'view.html': 'the view {{a}}',
  }

  test('in a build', async () => {
    const project = testProject(files)
    await vite.build({
      root: project.root,
      configFile: false,
      logLevel: 'silent',
      plugins: [mustache(options)],
    })
    const [script] = fs.readdirSync(project.path('dist/assets'))

    expect(project.read('dist/index.html')).toContain('<h1>{{kept}}</h1>')
    expect(project.read(`dist/assets/${script}`)).toContain('the view ')
  })

  test('under the dev server', async () => {
    const dev = await startDevServer(testProject(files), { options })
    onTestFinished(dev.close)
    const response = await dev.get('/index.html')

    expect(response.headers['content-type']).toContain('text/html')
    expect(response.body).toContain('<h1>{{kept}}</h1>')
  })
})
