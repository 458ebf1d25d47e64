import { pathToFileURL } from 'node:url'
import { decode } from '@jridgewell/sourcemap-codec'
import { describe, expect, test } from 'vitest'
import { compileScript } from '../../../dist/plugin/compile.js'
import { runtimeFile } from '../../../dist/plugin/package-files.js'
import { createCompiler, TARGET } from '../../support/compile.js'

describe.each(['size', 'speed'])('code that favours %s', (favours) => {
  test('runs with no bundler, and one module serves as page and as partial', async () => {
    const files = {
      'list.mustache': '<ul>\n{{#people}}\n  {{>person}}\n{{/people}}\n</ul>',
      'person.mustache': '<li>\n{{name}}</li>\n',
    }
    const { compile, path, write } = createCompiler(files)
    const runtime = pathToFileURL(runtimeFile('generated')).href
    for (const file of Object.keys(files))
      write({ [`${file}.js`]: (await compile(file, { favours, runtime })).code })
    const load = async (file) => (await import(pathToFileURL(path(`${file}.js`)).href)).default

    const list = await load('list.mustache')
    const person = await load('person.mustache')
    expect(list({ people: [{ name: 'A&B' }] })).toBe('<ul>\n  <li>\n  A&amp;B</li>\n</ul>')
    expect(person({ name: 'C' })).toBe('<li>\nC</li>\n')
  })

  test('maps a lookup back to its tag', async () => {
    const text = '<p>\n  {{price}}</p>'
    const { compile, path } = createCompiler({ 'page.mustache': text })
    const { code, map } = await compile('page.mustache', { favours })
    expect(map).toMatchObject({ sources: [path('page.mustache')], sourcesContent: [text] })
    const line = code.split('\n').findLastIndex((one) => one.includes('price'))
    expect(decode(map.mappings)[line].map((segment) => segment.slice(2))).toContainEqual([1, 2])
  })

  test('is the same in any folder', async () => {
    const files = { 'page.mustache': '{{#a}}{{>row}}{{/a}}', 'row.mustache': '' }
    const build = async () =>
      (await createCompiler(files).compile('page.mustache', { favours })).code
    expect(await build()).toBe(await build())
  })
})

test('a fault is thrown, after the host has been told of the template', async () => {
  const { compile, path } = createCompiler({ 'page.mustache': 'a\n {{>none}}' })
  const loaded = []
  const compiling = compile('page.mustache', {}, { onLoad: (one) => loaded.push(one.path) })
  await expect(compiling).rejects.toMatchObject({
    code: 'partial_not_found',
    file: 'page.mustache',
    line: 2,
    column: 2,
  })
  expect(loaded).toEqual([path('page.mustache')])
})

test('warnings come with the module of their file, and hazards with its includers too', async () => {
  const files = { 'page.mustache': '{{>link}}', 'link.mustache': '<a href={{url}}>{{! @stirct }}' }
  const hazard = { code: 'unsafe_attribute', file: 'link.mustache', line: 1, column: 9 }
  const { compile } = createCompiler(files)
  expect((await compile('page.mustache')).warnings).toMatchObject([hazard])
  expect((await compile('link.mustache')).warnings).toMatchObject([
    hazard,
    { code: 'directive_unknown' },
  ])
})

test('the options of the graph edit the markup', async () => {
  const files = { 'page.mustache': '<p>a   <!-- A note -->b</p>' }
  const codeWith = async (options) =>
    (await createCompiler(files, options).compile('page.mustache')).code
  expect(await codeWith({})).toContain('-- A note -->b</p>')
  expect(await codeWith({ minify: true })).toContain('<p>a b</p>')
})

test('a script is compiled only if it has inline templates', async () => {
  const { graph, path } = createCompiler({})
  const compile = (text) => compileScript(graph, path('main.js'), text, TARGET)
  expect(await compile('const mustache = String.raw\nmustache`{{a}}`')).toBeUndefined()

  const { code } = await compile(
    "import { mustache } from 'vite-plugin-typed-mustache/runtime'\nexport const a = mustache`<b>{{a}}`",
  )
  expect(code).toContain('<b>')
  expect(code).not.toContain('{{a}}')
})
