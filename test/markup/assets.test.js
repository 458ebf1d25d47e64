import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { BUNDLERS, failure, pageProject, run, startDevServer } from '../support/bundlers.js'
import { warningsFor } from '../support/warnings.js'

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
  return { html: module.page({ name: './x.png', on: true, v: 7 }), folder: path.dirname(file) }
}

const SMALL = 'data:image/png;base64,cw=='
const HASHED = '/app/assets/small-hash.png'

/** Each is a line of one page, and what it prints. With no output, it prints itself. */
const LINES = [
  ['<img src="./small.png?v={{v}}">', `<img src="${HASHED}?v=7">`],
  ['<use href="./icons.svg#i{{v}}"/>', '<use href="/app/assets/icons-hash.svg#i7"/>'],
  ['<img src=./small.png?v={{v}} alt={{v}}>', `<img src=${HASHED}?v=7 alt=7>`],
  ['<img src="./small.png{{#v}}?v={{v}}{{/v}}">', `<img src="${HASHED}?v=7">`],
  ['<img src="{{#on}}./small.png{{/on}}{{^on}}./icons.svg{{/on}}">', `<img src="${HASHED}">`],
  ['<img src="{{#no}}{{no}}{{/no}}{{^no}}./small.png{{/no}}">', `<img src="${HASHED}">`],
  [
    '<img src={{#on}}./small.png{{/on}}{{^on}}/b{{/on}} alt="{{v}}">',
    `<img src=${HASHED} alt="7">`,
  ],
  ['<img src="{{#on}}/cdn/{{/on}}./small.png">', '<img src="/cdn/./small.png">'],
  ['<img src="/go?to={{#on}}./small.png{{/on}}">', '<img src="/go?to=./small.png">'],
  [
    '<img srcset="./small.png?v={{v}} 1x, ./small.png#{{v}} 2x">',
    `<img srcset="${HASHED}?v=7 1x, ${HASHED}#7 2x">`,
  ],
  ['<svg><title/></svg><img src="./small.png">', `<svg><title/></svg><img src="${SMALL}">`],
  [
    '<svg><style/><script/></svg><img src=./small.png>',
    `<svg><style/><script/></svg><img src="${SMALL}">`,
  ],
  ...['&#38;', '&#x26;', '&amp;', '&AMP;', '%26', '&'].map((and) => [
    `<img src="./a${and}b.png">`,
    `<img src="${SMALL}">`,
  ]),
  ['<img src=".&#x2F;small&period;png">', `<img src="${SMALL}">`],
  ['<img src="./small.png&quest;a&#38;b">', `<img src="${HASHED}&quest;a&#38;b">`],
  ['<link rel="webmention" href="./hook"><link href="./no" rel="alternate nofollow">'],
  ['<link rel="alternate" href="./site.css"><link rel="prefetch" href="./no"><link href="./no">'],
  ...['alternate stylesheet', 'Shortcut\tICON', 'apple-touch-icon', 'prefetch'].map((rel) => [
    `<link href="./small.png" rel="${rel}">`,
    `<link href="${HASHED}" rel="${rel}">`,
  ]),
  ['<link rel="{{v}}" href="./small.png">', `<link rel="7" href="${HASHED}">`],
  ['{{>mail}}', `<img src="./no.png"><img src="${SMALL}">`],
  ['{{>spaced}}', `<img  src="${SMALL}">`],
]

test.each([
  ['html', 'compiler', SMALL],
  ['contextual', 'compiler', HASHED],
  ['contextual', 'interpreter', HASHED],
])('a static path is bundled, under %s and the %s', async (escape, engine, besideTag) => {
  const lines = [
    ...LINES,
    [
      '<img srcset="./small.png 1x, {{v}}, ./small.png 3x{{#on}}, ./small.png 4x{{/on}}">',
      `<img srcset="${besideTag} 1x, 7, ${besideTag} 3x, ${besideTag} 4x">`,
    ],
  ]
  const project = pageProject(lines.map(([line]) => line).join('|'), {
    ...FILES,
    'a&b.png': 's',
    'mail.mustache': '{{! @assets false }}<img src="./no.png">{{>logo}}',
    'logo.mustache': '<img src="./small.png">',
    'spaced.mustache': '{{! @minify false }}<img  src="./small.png">',
  })
  const { html } = await buildApp(project, { ...options, minify: true, escape, engine })
  expect(html.replace(/-[\w-]{8}\./g, '-hash.').split('|')).toEqual(
    lines.map(([line, output = line]) => output),
  )
})

test('a relative URL with a tag gets a warning if it cannot be bundled', async () => {
  const lines = [
    '<img src="./small.png"><img src="./{{name}}">',
    '<img src="./small{{#on}}@2x{{/on}}.png">',
    '<img srcset="/a.png 1x, ../{{name}} 2x">',
    '<img src="./thumbnail?id={{id}}">',
    '<img src="/{{a}}"><img src="{{a}}/b"><a href="./{{a}}"><link rel="next" href="./{{a}}">',
  ]
  const files = {
    'a.mustache': lines.join('\n'),
    'b.mustache': '{{! @assets false }}<img src="./{{name}}">',
    'c.mustache': '<img src="./small.png?{{a}}">',
  }
  expect(await warningsFor(files, options, FILES)).toEqual([
    expect.stringMatching(/^a.mustache:1:34 {2}asset_dynamic: .*pass its URL as data/),
    expect.stringMatching(/^a.mustache:2:11 {2}asset_dynamic/),
    expect.stringMatching(/^a.mustache:3:25 {2}asset_dynamic/),
    expect.stringMatching(/^a.mustache:4:11 {2}asset_not_found/),
  ])
  expect(await warningsFor(files)).toEqual([])
})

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
  const project = pageProject(
    '<img  src="./small.png">{{#v}}<img src="./small.png?v={{v}}">{{/v}}',
    { ...FILES, 'main.js': main },
  )
  const dev = await startDevServer(project, { options: { ...options, minify: true } })
  onTestFinished(dev.close)
  const { page, inline } = await dev.importOnServer('/main.js')
  expect([page({}), inline({})]).toEqual(['<img src="/small.png">', '<img src="/small.png">'])
  expect((await dev.get('/small.png')).body).toBe('s')
  const [, versioned] = /"([^"]*v=7)"/.exec(page({ v: 7 }))
  expect((await dev.get(versioned)).body).toBe('s')
})
