import fs from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { build } from '../support/bundlers.js'
import { startServer } from '../support/commands.js'
import { createProject } from '../support/project.js'
import { FILES, PAGES, withReread } from './reread-project.js'

const CONFIG = { partialDirs: ['parts'], helpers: './helpers.js', lambdas: ['echo'] }

/** A program that gets its templates once, from `load`, and holds them. */
const serverFor = (load) => `import http from 'node:http'
${load}
const { templates, write } = main
const model = { name: '<Ada>', kind: 'text', echo: (text) => text.replaceAll('[', '{').replaceAll(']', '}') }
const server = http.createServer((request, response) => {
  const [, name, form] = request.url.split('/')
  try {
    if (form === 'bytes') write(templates[name], model, response).end()
    else response.end(templates[name](model))
  } catch ({ code, file, line, column, frame }) {
    response.end(\`\${code} at \${file}:\${line}:\${column}\${frame ? ', framed' : ''}\`)
  }
})
server.listen(0, '127.0.0.1', () => console.log(\`http://127.0.0.1:\${server.address().port}\`))`

const DEV_SERVER = `import { createServer } from 'vite'
import mustache from 'vite-plugin-typed-mustache'
const vite = await createServer({
  plugins: [mustache()],
  logLevel: 'silent',
  server: { middlewareMode: true, ws: false },
})`

const bundled = (bundler) => async (project) => {
  const { file } = await build(bundler, project, withReread(bundler))
  return `import * as main from ${JSON.stringify('.' + file.slice(project.root.length))}`
}

const LOADERS = {
  ssrLoadModule: () => `${DEV_SERVER}\nconst main = await vite.ssrLoadModule('/main.js')`,
  'the module runner': () =>
    `${DEV_SERVER}\nconst main = await vite.environments.ssr.runner.import('/main.js')`,
  'a Vite bundle': bundled('vite'),
  'a Rollup bundle': bundled('rollup'),
}

describe.each(Object.keys(LOADERS))('a server that holds templates from %s', (loader) => {
  // The runner also runs an edited module again, which may get there before a request does.
  const isHot = loader === 'the module runner'
  let project, server
  const get = async (name) => (await fetch(`${server.url}/${name}`)).text()
  const edit = (name, text) => project.write({ [`${name}.mustache`]: text })

  beforeAll(async () => {
    project = createProject(
      { ...FILES, 'mustache.config.json': JSON.stringify(CONFIG) },
      { vite: 'vite' },
    )
    project.write({ 'server.js': serverFor(await LOADERS[loader](project)) })
    server = await startServer(project.root, 'server.js')
  })
  afterAll(async () => {
    await server?.stop()
    project.remove()
  })

  test('renders each edit on the next request, as a string and as bytes', async () => {
    expect(await get('plain')).toBe('one &lt;Ada&gt;')
    for (const word of ['two', 'six', 'one']) {
      edit('plain', `${word} {{name}}`)
      expect(await get('plain')).toBe(`${word} &lt;Ada&gt;`)
      expect(await get('plain/bytes')).toBe(`${word} &lt;Ada&gt;`)
    }
  })

  test('follows a nested partial, with its indentation', async () => {
    edit('parts/inner', 'a\n{{name}}\n')
    const expected = '<ul>\n  <li>\n    a\n    &lt;Ada&gt;\n</ul>'
    expect([await get('nested'), await get('nested/bytes')]).toEqual([expected, expected])
  })

  test('follows a parent and its child', async () => {
    edit('parts/layout', '<body>{{$title}}none{{/title}} {{$body}}{{/body}}')
    expect(await get('child')).toBe('<body>none &lt;Ada&gt;')
    edit('child', '{{<layout}}{{$title}}{{site}}{{/title}}{{/layout}}')
    expect([await get('child'), await get('child/bytes')]).toEqual(['<body>Acme ', '<body>Acme '])
  })

  test('finds a newly named partial, even one that is written later', async () => {
    edit('growing', 'with {{>fresh}}')
    expect(await get('growing')).toBe('partial_not_found at growing.mustache:1:6, framed')
    edit('parts/fresh', 'fresh{{#never}}{{>fresh}}{{/never}}')
    expect(await get('growing')).toBe('with fresh')
    edit('parts/fresh', 'fresher')
    expect(await get('growing')).toBe('with fresher')
  })

  test('follows a fragment, exported or included', async () => {
    edit('table', '{{! @fragments row }}{{#row}}<td>{{site}}{{/row}}{{#foot}}sum{{/foot}}')
    expect([await get('row'), await get('cells')]).toEqual(['<td>Acme', '<td>Acme'])
    edit('cells', '{{>table#foot}}')
    expect(await get('cells')).toBe('sum')
    edit('cells', '\n {{>table#head}}')
    expect(await get('cells')).toBe('fragment_not_found at cells.mustache:2:2, framed')
  })

  test('throws for a broken edit until the next good save', async () => {
    edit('broken', 'a\n {{#open}}')
    expect(await get('broken')).toBe('section_unclosed at broken.mustache:2:2, framed')
    expect(await get('broken')).toBe('section_unclosed at broken.mustache:2:2, framed')
    edit('broken', 'mended')
    expect(await get('broken')).toBe('mended')
  })

  test('follows a save by rename, and one that truncates first', async () => {
    fs.renameSync(project.path('renamed.mustache'), project.path('renamed.old'))
    expect(await get('renamed')).toBe('before')
    project.write({ 'renamed.new': 'after' })
    fs.renameSync(project.path('renamed.new'), project.path('renamed.mustache'))
    expect(await get('renamed')).toBe('after')
    edit('renamed', '')
    expect(await get('renamed')).toBe('')
    edit('renamed', 'at last')
    expect(await get('renamed')).toBe('at last')
  })

  test('keeps what was built of a file that is absent', async () => {
    fs.rmSync(project.path('parts/gone.mustache'))
    edit('absent', 'edited {{>gone}}')
    expect(await get('absent')).toBe('edited partial')
  })

  test.skipIf(isHot)('logs a change once', async () => {
    await get('logged')
    edit('logged', `b${PAGES.logged}`)
    await get('logged')
    await get('logged')
    edit('marker', 'b')
    await get('marker')

    await expect.poll(server.output).toContain('re-read marker.mustache')
    expect(server.output().match(/re-read logged\.mustache/g)).toHaveLength(1)
  })

  test('keeps the modules and dynamic partials that it was built with', async () => {
    edit('modules', `${PAGES.modules}{{site}} {{{name}}}`)
    expect(await get('modules')).toBe('SITE:ACME name:<Ada>')
    edit('cards', `[${PAGES.cards}]`)
    edit('cards/text', 'edited card')
    expect(await get('cards')).toBe('[edited card]')
  })

  test.skipIf(isHot).each([
    ['bare', '{{! @formatter ./format.js }}', '1:16'],
    ['modules', '{{! @escape ./format.js }}', '1:13'],
    ['bare', '{{! @dynamicPartials ./cards/*.mustache }}\n{{>*kind}}', '2:1'],
    ['cards', '{{! @dynamicPartials ./parts/*.mustache }}\n{{>*kind}}', '2:1'],
    ['cards', '{{>*kind}}', '1:1'],
  ])('asks for a build when %s becomes %j', async (name, text, position) => {
    edit(name, text)
    expect(await get(name)).toBe(`rebuild_needed at ${name}.mustache:${position}, framed`)
  })
})
