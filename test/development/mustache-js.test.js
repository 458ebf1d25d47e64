import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { HOSTS, entryFor, failure, pageProject, run, testProject } from '../support/bundlers.js'
import { createProject } from '../support/project.js'

const ENGINE = { engine: 'mustache.js' }
const INSTALLED = { mustache: 'mustache' }
const MAIN = { 'main.js': "export { default as page } from './page.mustache'" }

const PAGES = {
  'html.mustache': '{{a}} {{{a}}}',
  'data.json.mustache': '"{{a}}" {{>value}} {{>raw}}',
  'mail.txt.mustache': '{{a}}',
  'link.mustache': '{{! @escape url }}{{a}} {{>value}}',
  'own.mustache': '{{! @escape ./shout.js }}{{a}}',
  'folders.mustache': '{{>./left/box}}, {{>./right/box}}',
  'indented.mustache': '<ul>\n  {{>list}}\n</ul>',
  'tree.mustache': '{{name}}({{#children}}{{>tree}}{{/children}})',
  'endless.mustache': '    {{>loop}}\n',
  'helped.mustache': '{{site}} {{#a}}{{>site}}{{/a}}',
  'lambda.mustache': '{{#bold}}{{a}} {{>value}}{{/bold}}',
  'dotted.mustache': '{{#inner}}{{b.c}}{{/inner}}',
  'delimiters.mustache': '{{=<% %>=}}<%a%> <%>value%>',
}

const FILES = {
  ...PAGES,
  'value.mustache': '{{a}}',
  'raw.mustache': '{{! @escape none }}{{a}}',
  'site.mustache': '{{site}}',
  'left/box.mustache': '{{>./label}}',
  'left/label.mustache': 'left',
  'right/box.mustache': '{{>./label}}',
  'right/label.mustache': 'right',
  'list.mustache': '<li>\n  {{>lines}}\n',
  'lines.mustache': 'a\nb\n',
  'loop.mustache': 'a\n{{>loop}}\nb\nc\nd\n',
  'shout.js': 'export default (text) => text.toUpperCase()',
  'helpers.js': "export const site = 'Acme'",
  'main.js': entryFor(
    Object.fromEntries(Object.keys(PAGES).map((f) => [f.split('.')[0], `./${f}`])),
  ),
}

describe.each(HOSTS)('%s', (host) => {
  let project, templates, warnings
  beforeAll(async () => {
    project = createProject(FILES, INSTALLED)
    const result = await run(host, project, { options: { ...ENGINE, helpers: './helpers.js' } })
    ;({ templates } = result.module)
    ;({ warnings } = result)
  })
  afterAll(() => project.remove())

  test('builds without a warning', () => expect(warnings).toEqual([]))

  test('it is mustache.js that renders', () => {
    // Our own engines look no further than the first `b`.
    expect(templates.dotted({ inner: { b: {} }, b: { c: 'outer' } })).toBe('outer')
  })

  test('escapes as our engines do', () => {
    const model = { a: `'/"x` }
    expect(templates.html(model)).toBe(`&#x27;/&quot;x '/"x`)
    expect(templates.data(model)).toBe(`"'/\\"x" '/\\"x '/"x`)
    expect(templates.data.contentType).toBe('application/json')
    expect(templates.mail(model)).toBe(`'/"x`)
    expect(templates.link(model)).toBe('%27%2F%22x %27%2F%22x')
    expect(templates.own(model)).toBe(`'/"X`)
    expect(templates.html({ a: { toMustache: () => '<' } })).toBe('&lt; <')
  })

  test('resolves each partial from the file that names it', () => {
    expect(templates.folders({})).toBe('left, right')
    expect(templates.delimiters({ a: 1 })).toBe('1 1')
  })

  test('indents nested partials', () => {
    expect(templates.indented({})).toBe('<ul>\n  <li>\n    a\n    b\n</ul>')
  })

  test('recurses, up to the limit', () => {
    const children = [{ name: 'b', children: [{ name: 'c', children: [] }] }]
    expect(templates.tree({ name: 'a', children })).toBe('a(b(c()))')
    expect(() => templates.endless({})).toThrow('loop.mustache:2:1  partials_too_deep')
  })

  test('has the helpers below the model', () => {
    expect(templates.helped({ a: {} })).toBe('Acme Acme')
    expect(templates.helped({ site: 'Own' })).toBe('Own ')
  })

  test('runs its lambdas undeclared', () => {
    const bold = () => (text, render) => `<b>${render(text)}</b>`
    expect(templates.lambda({ a: '&', bold })).toBe('<b>&amp; &amp;</b>')
  })

  test('syntax that it lacks fails the build', async () => {
    const lacking = testProject({ ...MAIN, 'page.mustache': '\n {{-index}}' }, INSTALLED)
    const { shown } = await failure(host, lacking, { options: ENGINE })
    expect(shown).toContain('page.mustache:2:2  engine_unsupported: mustache.js has no "-index"')
  })

  test('says how to install the package', async () => {
    const { shown } = await failure(host, pageProject('a'), { options: ENGINE })
    expect(shown).toContain('npm install mustache')
  })
})

test.each([
  ['{{<part}}{{/part}}', 'parents'],
  ['{{=<% %>=}}<%< part%><%/part%>', 'parents'],
  ['{{#a}}{{$b}}{{/b}}{{/a}}', 'blocks'],
  ['{{! @dynamicPartials ./part.mustache }}{{>*a}}', 'dynamic partials'],
  ['{{>part#row}}', 'fragments'],
  ['{{! @fragments row }}{{#row}}{{/row}}', 'fragments'],
  ['{{^@last}},{{/@last}}', '"@last"'],
  ['{{@root.a}}', '"@root"'],
  ['{{this}}', '"this"'],
  ['{{! @strict }}', 'strict mode'],
  ['{{! @formatter ./main.js }}', 'formatter'],
  ['{{>blocks}}', 'blocks'],
])('%s is refused', async (page, feature) => {
  const files = {
    ...MAIN,
    'page.mustache': page,
    'part.mustache': '{{#row}}{{/row}}',
    'blocks.mustache': '{{$a}}{{/a}}',
  }
  const { shown } = await failure('rollup', testProject(files, INSTALLED), { options: ENGINE })
  expect(shown).toContain(`engine_unsupported: mustache.js has no ${feature}.`)
})

test.each(['rollup', 'dev-ssr'])('%s: it renders what is re-read too', async (host) => {
  const info = vi.spyOn(console, 'info').mockImplementation(() => {})
  onTestFinished(() => info.mockRestore())
  const project = testProject({ ...FILES, ...MAIN, 'page.mustache': '{{>value}}' }, INSTALLED)
  const { page } = (await run(host, project, { options: { ...ENGINE, reread: true } })).module
  const model = { a: "'", inner: { b: {} }, b: { c: 'outer' } }

  project.write({ 'value.mustache': '[{{a}}]' })
  expect(page(model)).toBe('[&#x27;]')
  project.write({ 'page.mustache': '{{>value}}, {{>dotted}}\n  {{>lines}}\n' })
  expect(page(model)).toBe('[&#x27;], outer\n  a\n  b\n')
  project.write({ 'value.mustache': '{{@index}}' })
  expect(() => page(model)).toThrow('value.mustache:1:1  engine_unsupported')
})
