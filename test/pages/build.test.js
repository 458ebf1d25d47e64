import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { preview } from 'vite'
import { realSets } from '../bench/size-samples.js'
import { launchBrowser } from '../support/browser.js'
import { failure, testProject } from '../support/bundlers.js'
import { buildSite, htmlIn, PAGES, SITE } from './site.js'

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser?.close())

async function openPreview(project, base, path) {
  const settings = { root: project.root, configFile: false, logLevel: 'silent', base }
  const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } })
  onTestFinished(() => server.close())
  return browser.open(server.resolvedUrls.local[0] + path)
}

const ONE = { pages: ['index.html'] }
const render = async (files, options, config) =>
  (await buildSite(testProject(files), { ...ONE, ...options }, config)).files['index.html']

test('a link in a layout gets the base from %BASE_URL%', async () => {
  const files = {
    'index.html': '{{>./parts/nav}}',
    'parts/nav.mustache': '<a href="%BASE_URL%menu.html">Menu</a>',
  }
  const html = await render(files, { escape: 'contextual' }, { base: '/cafe/' })
  expect(html).toContain('<a href="/cafe/menu.html">')
})

test.each(['/', '/site/', './'])('a site works in vite preview under the base %s', async (base) => {
  const project = testProject(SITE)
  const { files, warnings } = await buildSite(project, PAGES, { base })
  expect(warnings).toEqual([])
  expect(htmlIn(files)).toEqual(['docs/a.html', 'docs/deep/b.html', 'index.html'])
  expect(files['index.html']).toContain('home A&amp;B')
  expect(Object.entries(files).join()).not.toMatch(/\.data\.|mustache|{{/)

  const { page, errors } = await openPreview(project, base, 'docs/deep/b.html')
  const seen = () => [
    document.title,
    getComputedStyle(document.querySelector('main')).color,
    document.querySelector('img').naturalWidth,
    sessionStorage.loads,
  ]
  expect(await page.evaluate(seen)).toEqual(['B', 'rgb(1, 2, 3)', 7, '1'])
  await page.click('nav a')
  await expect.poll(() => page.textContent('main')).toBe('a 1')
  expect(errors).toEqual([])
})

test.each([
  ['a file', (project) => project.path('extra.html')],
  ['a list', (project) => [project.path('extra.html'), project.path('index.html')]],
  ['names', (project) => ({ index: project.path('extra.html') })],
])("the user's own input stays, as %s, and is no template", async (_, inputOf) => {
  const project = testProject({ ...SITE, 'extra.html': '<p>{{kept}}</p>' })
  const { files } = await buildSite(project, PAGES, {
    build: { rolldownOptions: { input: inputOf(project) } },
  })
  expect(htmlIn(files)).toEqual(['docs/a.html', 'docs/deep/b.html', 'extra.html', 'index.html'])
  expect(files['extra.html']).toContain('{{kept}}')
})

test('a wide glob needs no index.html, and leaves out the output, the public folder and a ! glob', async () => {
  const project = testProject({
    'a.html': '{{>parts/b}}',
    'parts/b.html': 'b',
    'public/p.html': '{{p}}',
  })
  const options = { pages: ['**/*.html', '!parts/**'] }
  await buildSite(project, options)
  expect((await buildSite(project, options)).files).toEqual({ 'a.html': 'b', 'p.html': '{{p}}' })
})

test('a server build and a library get no pages', async () => {
  const project = testProject({ ...SITE, 'lib.js': 'export default 1' })
  for (const build of [{ ssr: 'lib.js' }, { lib: { entry: 'lib.js', formats: ['es'] } }])
    expect(htmlIn((await buildSite(project, PAGES, { build })).files)).toEqual([])
})

test("other plugins see the rendered page, and serve the data's imports", async () => {
  const plugins = ['pre', undefined, 'post'].map((order) => ({
    name: `mark-${order}`,
    transformIndexHtml: { order, handler: (html) => html.replace('virtual', 'virtual!') },
  }))
  const virtual = {
    name: 'virtual',
    resolveId: (id) => (id === 'virtual:word' ? `\0${id}` : undefined),
    load: (id) => (id === '\0virtual:word' ? "export default 'virtual'" : undefined),
  }
  const files = {
    'index.html': '{{word}} {{{row}}} {{mode}} {{posts}} %MODE%',
    'index.data.ts': `import word from 'virtual:word'
      import row from './row.mustache'
      const posts = Object.keys(import.meta.glob('./posts/*.txt', { query: '?raw' })).length
      export default { word, row: row({ n: DEFINED }), mode: import.meta.env.MODE, posts }`,
    'row.mustache': '<b>{{n}}</b>',
    'posts/a.txt': '',
  }
  const config = { mode: 'staging', define: { DEFINED: '4' }, plugins: [plugins, virtual] }
  expect(await render(files, {}, config)).toBe('virtual!!! <b>4</b> staging 1 staging')
})

test('pages follow the options', async () => {
  const files = {
    'index.html':
      '<p>  {{#t}}{{site}}{{/t}} {{n}} <a href="{{url}}">{{>*kind}}{{>raw}}</a> {{@template.id}}',
    'index.data.json': '{ "n": 1, "url": "javascript:x", "kind": "card" }',
    'cards/card.mustache': 'card',
    'raw.mustache': '{{! @escape ./escape.ts }}{{site}}',
    'helpers.ts': "export const site = 'a'\nexport const t = (text: string) => `[${text}]`",
    'format.ts':
      "export default (value: unknown) => (typeof value === 'number' ? value.toFixed(1) : value)",
    'escape.ts': 'export default (text: string) => text.toUpperCase()',
  }
  const options = {
    helpers: './helpers.ts',
    formatter: './format.ts',
    transforms: ['t'],
    dynamicPartials: ['cards/*'],
    escape: 'contextual',
    minify: true,
    assets: true,
  }
  expect(await render(files, options)).toBe(
    '<p> [a] 1.0 <a href="about:invalid">cardA</a> index.html',
  )
})

describe("a relative URL in a partial starts from the partial's folder", () => {
  const CASES = [
    ['<a href="b.html?x#y">', '<a href="../my%20parts/b.html?x#y">'],
    [
      "<a href='./c/'><a href=..><a href=../docs/d>",
      "<a href='../my%20parts/c/'><a href=../><a href=../docs/d>",
    ],
    [
      '<form action="send/{{v}}"><a href="{{^on}}x{{/on}}">',
      '<form action="../my%20parts/send/v"><a href="../my%20parts/x">',
    ],
    [
      '<img srcset="a.png 1x, /b.png 2x, {{v}} 3x,c.png 4x">',
      '<img srcset="../my%20parts/a.png 1x, /b.png 2x, v 3x,../my%20parts/c.png 4x">',
    ],
    [
      '<p style="background:url(a.png)"><style>p{b:url("./b.png")}</style>',
      '<p style="background:url(../my%20parts/a.png)"><style>p{b:url("../my%20parts/b.png")}</style>',
    ],
    [
      '<script type="module">import "./a.js"; import "b"</script>',
      '<script type="module">import "../my%20parts/a.js"; import "b"</script>',
    ],
    ...[
      '<a href="/a"><a href="#a"><a href="?a"><a href=""><a href="https://a/b"><a href="mailto:a"><a href="//a">',
      '<base href="a/"><x-y action="save" data="a"><p title="./a">url(a) import "./a"<!-- <a href="a"> -->',
    ].map((same) => [same, same]),
    ['<a href="{{v}}"><a href="{{v}}/a">', '<a href="v"><a href="v/a">'],
  ]

  test.each(['html', 'contextual'])('under %s', async (escape) => {
    const project = testProject({
      'docs/page.html':
        '{{<../my parts/layout}}{{$own}}<a href="own.html">{{/own}}{{/../my parts/layout}}',
      'docs/page.data.json': '{ "v": "v" }',
      'my parts/layout.mustache': [...CASES.map(([text]) => text), '{{$own}}{{/own}}'].join('\n'),
    })
    let seen
    const look = {
      name: 'look',
      transformIndexHtml: { order: 'pre', handler: (html) => ((seen = html), '<p>') },
    }
    await buildSite(project, { pages: ['docs/*'], escape }, { plugins: [look] })
    expect(seen.split('\n')).toEqual([...CASES.map(([, output]) => output), '<a href="own.html">'])
  })
})

test.each([
  ['index.html', '\n{{#a}}', 'index.html:2:1  section_unclosed'],
  ['parts/nav.mustache', '\n {{>gone}}', 'parts/nav.mustache:2:2  partial_not_found'],
  ['parts/nav.mustache', '{{! @strict }}\n{{gone}}', 'parts/nav.mustache:2:1  value_missing'],
  ['index.data.ts', '\nexport default {{', /index\.data\.ts:2:\d+ {2}page_data_failed/],
  [
    'index.data.ts',
    "\nimport './gone.ts'",
    /index\.data\.ts:[12]:\d+ {2}page_data_failed.*gone\.ts/,
  ],
  ['index.data.ts', 'export const title = 1', /index\.data\.ts:1:1 .* no default export/],
  [
    'index.data.ts',
    "type A = 1\nexport default async () => {\n  throw new Error('no')\n}",
    /index\.data\.ts:3:9 .*: no/,
  ],
  [
    'index.data.ts',
    "export default {\n  title() { throw new Error('late') }\n}",
    /index\.data\.ts:2:19 .*: late/,
  ],
  [
    'src/name.ts',
    'type A = 1\n\nexport const name = missing.x',
    /src\/name\.ts:3:\d+ .*missing is not defined/,
  ],
  ['docs/a.data.json', '{\n  "a": 1,\n}', 'docs/a.data.json:3:1  page_data_failed'],
  ['docs/a.data.js', '', 'more than one data file: docs/a.data.js and docs/a.data.json'],
])('a fault in %s fails the build at its line: %j', async (file, text, message) => {
  await expect(buildSite(testProject({ ...SITE, [file]: text }))).rejects.toThrow(message)
})

test('a glob that matches nothing is named, and so is a hazard', async () => {
  const project = testProject({ 'index.html': '<a id={{a}}x>' })
  const { warnings } = await buildSite(project, { pages: ['index.html', 'dosc/*.html'] })
  expect(warnings).toEqual([
    expect.stringContaining('The glob "dosc/*.html" in the option "pages" matches no file'),
    expect.stringContaining('index.html:1:7  unsafe_attribute'),
  ])
})

test('a page may have a byte-order mark and CRLF', async () => {
  expect(await render({ 'index.html': '\ufeff{{^a}}\r\né\r\n{{/a}}' })).toBe('é\r\n')
})

test.each(['rollup', 'rolldown'])('%s alone refuses the option', async (bundler) => {
  const project = testProject({ 'main.js': '', 'index.html': '' })
  expect((await failure(bundler, project, { options: ONE })).shown).toContain('"pages" needs Vite')
})

const patternLab = realSets['pattern-lab']
test.skipIf(!patternLab)('Pattern Lab builds as a site, and shows in Chromium', async () => {
  const templates = patternLab.pages.filter((file) => /^0[34]-/.test(file))
  const files = { ...patternLab.files }
  for (const [index, file] of templates.entries()) {
    files[`site/${index}.html`] = `<!doctype html><title>{{title}}</title>{{>../${file}}}`
    files[`site/${index}.data.json`] = JSON.stringify({
      title: file,
      hero: { headline: { short: 'Our own headline', medium: 'Our own headline' } },
    })
  }
  const project = testProject(files)
  const built = await buildSite(project, { pages: ['site/*.html'] })
  expect(htmlIn(built.files)).toHaveLength(templates.length)
  expect(Object.values(built.files).join()).not.toContain('{{')

  const home = templates.findIndex((file) => file.endsWith('homepage.mustache'))
  const { page } = await openPreview(project, '/', `site/${home}.html`)
  expect(await page.locator('header').first().isVisible()).toBe(true)
  expect(await page.textContent('body')).toContain('Our own headline')
})
