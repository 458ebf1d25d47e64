import fs from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import {
  BUNDLERS,
  build,
  entryFor,
  pageProject,
  run,
  startDevServer,
  testProject,
} from '../support/bundlers.js'
import { FILES, SSR, withReread } from './reread-project.js'

describe.each(BUNDLERS)('a bundle from %s', (bundler) => {
  // Only a compiled template is a function of its own on the stack.
  const isCompiled = (page) =>
    /at (\S+\.)?_?page/.test(
      page({
        get stack() {
          return new Error().stack
        },
      }),
    )

  function quietly() {
    const info = vi.spyOn(console, 'info').mockImplementation(() => {})
    onTestFinished(() => void (info.mockRestore(), vi.unstubAllEnvs()))
    return info
  }

  test('runs the built code while the text is the same, or the file is absent', async () => {
    const info = quietly()
    const project = pageProject('{{{stack}}}')
    const { page } = (await run(bundler, project, withReread(bundler))).module

    project.write({ 'page.mustache': '{{{stack}}}' })
    expect(isCompiled(page)).toBe(true)
    fs.rmSync(project.path('page.mustache'))
    expect(isCompiled(page)).toBe(true)
    expect(info).not.toHaveBeenCalled()
    project.write({ 'page.mustache': ' {{{stack}}}' })
    expect(isCompiled(page)).toBe(false)
    project.write({ 'page.mustache': '{{{stack}}}' })
    expect(isCompiled(page)).toBe(true)
  })

  test.each([
    ['NODE_ENV', 'production'],
    ['TYPED_MUSTACHE_REREAD', '0'],
  ])('does not re-read under %s=%s', async (name, value) => {
    quietly()
    const project = pageProject('page {{>part}}', { 'part.mustache': 'part' })
    const { page } = (await run(bundler, project, withReread(bundler))).module
    project.write({ 'page.mustache': 'PAGE {{>part}}', 'part.mustache': 'PART' })

    vi.stubEnv(name, value)
    expect(page({})).toBe('page part')
    vi.unstubAllEnvs()
    expect(page({})).toBe('PAGE PART')
  })

  test.each([
    {},
    { escape: './escape.js', formatter: './format.js', strict: true, lambdas: ['echo'] },
    { escape: 'url', missingPartials: 'empty', lambdas: true, engine: 'interpreter' },
  ])('renders an edit as a fresh build would, with %j', async (options) => {
    quietly()
    const edits = {
      'format.json': '"{{name}}" {{>part}}',
      helper: '{{site}} {{#list}}{{-index}}{{>part}}{{/list}} {{@template.id}}',
      escape: '{{! @escape xml }}{{name}} {{>part}} {{>raw}}',
      strict: '{{! @strict }}\n{{missing}}',
      lax: '{{! @strict false }}{{missing}}',
      lambda: '{{! @lambdas echo }}{{#echo}}[[name]] [[>part]]{{/echo}}{{>part}}',
      unnamed: '{{! @lambdas echo }}{{#echo}}[[>raw]]{{/echo}}',
      dynamic: '{{>*kind}}{{>*name}}',
      alias: '{{>short}}',
      utf16: Buffer.from('\ufeffgröße\r\n', 'utf16le'),
    }
    const names = Object.keys(edits)
    const filesOf = (textOf) => Object.fromEntries(names.map((n) => [`${n}.mustache`, textOf(n)]))
    const project = testProject({
      ...FILES,
      ...filesOf(() => '{{>*kind}}'),
      'part.mustache': '({{name}})',
      'raw.mustache': '{{! @escape none }}{{name}}',
      'main.js': entryFor(Object.fromEntries(names.map((name) => [name, `./${name}.mustache`]))),
    })
    const shared = {
      helpers: './helpers.js',
      dynamicPartials: ['cards/*.mustache'],
      partialAliases: { short: 'cards/text.mustache' },
      ...options,
    }
    const echo = (text) => text?.replaceAll('[', '{').replaceAll(']', '}')
    function outputsOf({ module }) {
      return names.map((name) => {
        try {
          return module.templates[name]({ name: `<'a' "b">`, kind: 'text', list: [1, 2], echo })
        } catch (error) {
          return error.message
        }
      })
    }

    const held = await run(bundler, project, withReread(bundler, shared))
    project.write(filesOf((name) => edits[name]))
    expect(outputsOf(held)).toEqual(outputsOf(await run(bundler, project, { options: shared })))
  })
})

test('reread: true never reaches a browser', async () => {
  const project = pageProject('{{>part}}', { 'part.mustache': '{{a}}' })
  const settings = { options: { reread: true } }
  const { code } = await build('vite', project, settings)
  const dev = await startDevServer(project, settings)
  onTestFinished(dev.close)
  const served = await dev.get('/page.mustache?import')

  expect(served.status).toBe(200)
  for (const text of [code, served.body]) expect(text).not.toMatch(/rereader|node:/i)
})

test.each([
  ['dev-ssr', { options: { reread: false } }],
  ['vite', { config: SSR }],
  ['rollup', {}],
])('%s with %j does not re-read', async (host, settings) => {
  const project = pageProject('built')
  const { page } = (await run(host, project, settings)).module
  project.write({ 'page.mustache': 'edited' })

  expect(page({})).toBe('built')
})

test('a template that another plugin makes up needs no file', async () => {
  const project = testProject({ 'main.js': "export { default as page } from 'made-up'" })
  const id = project.path('made-up.mustache')
  const plugin = {
    name: 'made-up',
    resolveId: (specifier) => (specifier === 'made-up' ? id : undefined),
    load: (asked) => (asked === id ? 'Hello {{.}}' : undefined),
  }
  const { page } = (await run('dev-ssr', project, { plugins: [plugin] })).module

  expect(page('Ada')).toBe('Hello Ada')
})
