import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { BUNDLERS, failure, pageProject, run, startDevServer } from '../support/bundlers.js'

const options = { assets: true }
const FILES = {
  'big one.png': 'b'.repeat(5000),
  'small.png': 's',
  'site.css': 'a { color: red }',
  'icons.svg': '<svg></svg>',
}

/** An app's build, since a library's inlines everything. */
async function buildApp(project, own = options) {
  const rolldownOptions = {
    input: project.path('main.js'),
    preserveEntrySignatures: 'strict',
    output: { entryFileNames: 'bundle.mjs' },
  }
  const { module, file } = await run('vite', project, {
    options: own,
    config: { base: '/app/', build: { lib: false, rolldownOptions } },
  })
  return { html: module.page({ name: './x.png', on: true }), folder: path.dirname(file) }
}

test.each(['compiler', 'interpreter'])(
  'Vite hashes, inlines and applies base, under the %s',
  async (engine) => {
    const project = pageProject(
      '<img src="./big%20one.png">{{#on}}<video poster=./small.png>{{/on}}\n  {{>parts/head}}\n',
      {
        ...FILES,
        'parts/head.mustache': `<link rel="stylesheet" href='../site.css'>\n<use href="../icons.svg#a"/>`,
      },
    )
    const { html, folder } = await buildApp(project, { ...options, engine })
    expect(html.replace(/-[\w-]{8}\./g, '-hash.')).toBe(
      '<img src="/app/assets/big%20one-hash.png"><video poster="data:image/png;base64,cw==">\n' +
        `  <link rel="stylesheet" href='/app/assets/site-hash.css'>\n  <use href="/app/assets/icons-hash.svg#a"/>`,
    )
    const [, big] = /\/app\/([^"]+)/.exec(html)
    expect(fs.readFileSync(path.join(folder, decodeURI(big)), 'utf8')).toBe(FILES['big one.png'])
  },
)

test('each URL of a srcset is an asset, also beside minify', async () => {
  const project = pageProject(
    '<img  srcset="./small.png 1x,\n ./small.png, /kept.png 2x, {{name}} 3x">',
    FILES,
  )
  const { html } = await buildApp(project, { ...options, minify: true })
  const small = 'data:image/png;base64,cw=='
  expect(html).toBe(`<img srcset="${small} 1x,\n ${small}, /kept.png 2x, ./x.png 3x">`)
})

test('what is no static file reference is left alone', async () => {
  const page =
    '<img src="./{{name}}"><img src="./a{{#on}}b{{/on}}.png"><img src="./no.png{{^on}}?a{{/on}}"><img src="no.png"><img src="/no.png">' +
    '<a href="./no.html"><link rel="next" href="./no.html"><!-- <img src="./no.png"> --><script>"<img src=./no.png>"</script>'
  const { html } = await buildApp(pageProject(page))
  expect(html).toBe(
    page
      .replace('{{name}}', './x.png')
      .replace(/{{#on}}b{{\/on}}/, 'b')
      .replace(/{{\^on}}.*?{{\/on}}/, ''),
  )
})

test.each(BUNDLERS)('%s: a missing file is an error at its URL', async (bundler) => {
  const { shown } = await failure(bundler, pageProject('<p>\n<img alt="" src="./lost.png">'), {
    options,
  })
  expect(shown).toContain('page.mustache:2:18  asset_not_found: "./lost.png" names no file')
})

test('a script that browsers cannot run is an error', async () => {
  const project = pageProject('<script type="module" src="./s.ts"></script>', { 's.ts': '' })
  const { shown } = await failure('vite', project, { options })
  expect(shown).toContain('page.mustache:1:28  asset_uncompiled')
})

test.each(['rollup', 'rolldown'])('%s emits them as files', async (bundler) => {
  const { module } = await run(bundler, pageProject('<img src="./small.png">', FILES), { options })
  const [, url] = /"(.*)"/.exec(module.page({}))
  expect(url).toMatch(/\/assets\/small-[\w-]+\.png$/)
  expect(fs.readFileSync(fileURLToPath(url), 'utf8')).toBe('s')
})

test('the dev server applies both options, in inline templates too', async () => {
  const main =
    "import { mustache } from 'vite-plugin-typed-mustache/runtime'\nexport { default as page } from './page.mustache'\nexport const inline = mustache`<img  src=\"./small.png\">`"
  const project = pageProject('<img  src="./small.png">', { ...FILES, 'main.js': main })
  const dev = await startDevServer(project, { options: { ...options, minify: true } })
  onTestFinished(dev.close)
  const { page, inline } = await dev.importOnServer('/main.js')
  expect([page({}), inline({})]).toEqual(['<img src="/small.png">', '<img src="/small.png">'])
  expect((await dev.get('/small.png')).body).toBe('s')
})
