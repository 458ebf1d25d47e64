// The command and the language server take their options from the project's Vite config.

import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { runViteConfig } from '../../dist/plugin/types/vite-config/run.js'
import { ViteConfigs } from '../../dist/plugin/types/vite-config/configs.js'
import { testProject } from '../support/bundlers.js'
import { startEditor } from '../support/language-server.js'
import { CLI, errorsIn, exec, MAPPER, TSC, tsconfig } from '../support/typescript.js'
import { checkErrors } from './fixtures.js'

const PACKAGES = { typescript: 'typescript', vite: 'vite' }
const UNREAD = "The argument of mustache() and the bundler's aliases were not read, because"

const config = (exported, before = '') =>
  `import mustache from 'vite-plugin-typed-mustache'\n${before}\nexport default ${exported}\n`
const withArgument = (argument) => config(`{ plugins: [mustache(${argument})] }`)
const page = (body) => `{{! @model { name: string; nick?: string } }}\n${body}`

const PARTIAL = { 'page.mustache': page('{{>row}}'), 'parts/row.mustache': '{{name}}' }

async function editorOn(project) {
  const editor = await startEditor(project)
  onTestFinished(() => editor.close())
  return editor
}

describe('what is learnt', () => {
  const SITE = {
    'vite.config.js': config(
      `async ({ command }) => ({
        root: 'site',
        resolve: { alias: [
          { find: '@', replacement: '/kit' },
          { find: /^~(\\w+)/, replacement: import.meta.dirname + '/shared/$1' },
        ] },
        plugins: [null, [framework(command)]],
      })`,
      `import { partialDirs } from './settings.js'
      console.log('Content-Length: 1')
      console.error('noise')
      setInterval(() => {}, 1000)
      const framework = async (command) => [
        { name: 'framework', config: () => ({ resolve: { alias: { $lib: '/lib' } } }) },
        command === 'build' && mustache({ partialDirs, helpers: '$lib/helpers', exclude: 'old/**' }),
      ]`,
    ),
    'settings.js': "export const partialDirs = ['parts']",
    'site/page.mustache': page('{{>row}}{{>@/button}}{{>~card}}{{brand}}'),
    'site/parts/row.mustache': '{{name}}',
    'site/kit/button.mustache': '{{name}}',
    'site/lib/helpers.ts': "export const brand = 'Acme'",
    'site/old/broken.mustache': '{{#open}}',
    'shared/card.mustache': '{{>row}}',
  }

  test('check has the argument, the root and the aliases, and prints nothing of the config', async () => {
    const project = testProject(SITE, PACKAGES)
    expect(await exec(project, CLI, 'check')).toEqual({
      status: 0,
      output: '0 errors in 4 templates (1 with a model) and their importers.\n',
    })
    project.write({ 'site/kit/button.mustache': '{{nmae}}' })
    const { output } = await exec(project, CLI, 'check', 'site')
    expect(errorsIn(output)).toMatchObject([{ file: 'site/page.mustache', code: 'name_unknown' }])
    expect(output).not.toContain(UNREAD)
  })

  test('types has them too, and declares what only the argument leaves out', async () => {
    const project = testProject({ ...SITE, 'site/plain.mustache': '{{>row}}{{brand}}' }, PACKAGES)
    expect((await exec(project, CLI, 'types')).output).not.toContain('partial_not_found')
    expect(project.read('site/plain.d.mustache.ts')).toMatch(/\bname"?:/)
    expect(project.read('site/plain.d.mustache.ts')).toContain('import("./lib/helpers.js")')
    expect(fs.existsSync(project.path('site/old/broken.d.mustache.ts'))).toBe(true)
  })

  test.each([
    ['below its root', {}],
    ['above its root', { 'site/mustache.config.json': '{}' }],
  ])('the server follows a file that the config imports, %s', async (_, files) => {
    const project = testProject({ ...SITE, ...files }, PACKAGES)
    const editor = await editorOn(project)
    const problems = () => editor.problems('site/page.mustache')
    editor.type('site/page.mustache')
    expect(await problems()).toEqual([])
    project.write({ 'settings.js': 'export const partialDirs = []' })
    await expect.poll(problems).toContainEqual(expect.stringContaining('no partial named "row"'))
  })

  test('each app of a monorepo has its own, and an app without templates is not run', async () => {
    const project = testProject(
      {
        'a/vite.config.js': withArgument("{ partialDirs: ['parts'] }"),
        'a/page.mustache': page('{{>row}}'),
        'a/parts/row.mustache': '',
        'b/vite.config.js': withArgument(''),
        'b/page.mustache': page('{{>row}}'),
        'c/vite.config.js': "import fs from 'node:fs'\nfs.writeFileSync('ran', '')",
      },
      PACKAGES,
    )
    expect(await checkErrors(project)).toEqual(['b/page.mustache:2 partial_not_found'])
    expect(fs.existsSync(project.path('c/ran'))).toBe(false)
  })
})

describe('a project that passes without its Vite config', () => {
  test('still passes, with the new errors as warnings', async () => {
    const files = {
      'vite.config.js': withArgument('{ strict: true, check: false }'),
      'page.mustache': page('{{nick}}'),
    }
    const project = testProject(files, PACKAGES)
    expect(await exec(project, CLI, 'check')).toEqual({
      status: 0,
      output: expect.stringMatching(
        /^warning: page.mustache:2:3 {2}value_nullable.*To make them/ms,
      ),
    })
    project.write({ 'page.mustache': page('{{nick}}\n{{nmae}}') })
    expect(await checkErrors(project)).toEqual([
      'page.mustache:2 value_nullable',
      'page.mustache:3 name_unknown',
    ])
  })

  test("gets no warning for a virtual module, or for another build's template", async () => {
    const files = {
      'vite.config.js': withArgument("{ include: 'client/**', helpers: 'virtual:helpers' }"),
      'client/page.mustache': '{{name}}',
      'mail.mustache': '{{name}}',
      'main.ts': "import mail from './mail.mustache'\nmail({ name: 'Ada' })",
    }
    expect(await exec(testProject(files, PACKAGES), CLI, 'check')).toEqual({
      status: 0,
      output: expect.stringMatching(/^0 errors/),
    })
  })
})

describe('where the options cannot be learnt', () => {
  test.each([
    ['throws', "throw new Error('no API_URL')", 'failed: no API_URL.'],
    ['exits', 'process.exit(0)', 'failed: it ended the process, with code 0.'],
    ['has a syntax error', 'export default {', /^failed: .*vite.config.js:1:\d+\.$/],
    [
      'has a wrong option',
      withArgument('{ strikt: true }'),
      /^failed: .* Did you mean "strict"\?$/,
    ],
    ['has no plugin', 'export default {}', 'has no mustache() among the plugins of a build.'],
    [
      'has two plugins',
      config('{ plugins: [mustache(), mustache({ strict: true })] }'),
      'has several mustache() plugins, with different options.',
    ],
  ])('a config that %s', async (_, text, problem) => {
    const project = testProject({ 'vite.config.js': text }, PACKAGES)
    const read = await new ViteConfigs().read(project.path('vite.config.js'))
    expect(read.problem).toMatch(problem)
    expect(read.build).toBeUndefined()
  })

  test('a config that loops is stopped', async () => {
    const project = testProject({ 'vite.config.js': 'for (;;);' }, PACKAGES)
    expect(await runViteConfig(project.path('vite.config.js'), 1)).toEqual({
      failure: 'it did not finish in 1 seconds.',
    })
  })

  test.skipIf(process.platform === 'win32')("a config's own processes are stopped", async () => {
    const start = `import { spawn } from 'node:child_process'
      const { pid } = spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60000)'])`
    const text = config('{ plugins: [mustache({ lambdas: [`${pid}`] })] }', start)
    const project = testProject({ 'vite.config.js': text }, PACKAGES)
    const { resolved } = await runViteConfig(project.path('vite.config.js'))
    const [pid] = resolved.arguments[0].lambdas
    // A process that nothing has reaped yet is listed with the state Z.
    const state = () => spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout
    await expect.poll(state).toMatch(/^\s*(Z|$)/)
  })

  test('a config runs again only after a change', async () => {
    const project = testProject({ 'vite.config.js': withArgument('') }, PACKAGES)
    const configs = new ViteConfigs()
    const read = () => configs.read(project.path('vite.config.js'))
    // Its first run may start in the millisecond in which the files were written.
    await expect.poll(async () => (await read()) === (await read())).toBe(true)
    project.write({ 'vite.config.js': withArgument('{ strict: true }') })
    expect((await read()).build.argument).toEqual({ strict: true })
  })

  test.each([
    ['vite.config.js', 'vite.config.js failed: Vite is not installed.'],
    ['rollup.config.js', 'rollup.config.js is not a Vite config.'],
    ['build.js', 'no Vite config was found.'],
  ])('with only %s, check and the server say so in the same words', async (file, reason) => {
    const files = { ...PARTIAL, [file]: withArgument("{ partialDirs: ['parts'] }") }
    const project = testProject(files, { typescript: 'typescript' })
    const editor = await editorOn(project)
    editor.type('page.mustache')
    const [{ message }] = await editor.diagnostics('page.mustache')
    expect(message).toContain(`\n  ${UNREAD} ${reason}\n`)
    expect((await exec(project, CLI, 'check')).output).toContain(`partial_not_found: ${message}\n`)
  })

  test('an unknown name says so only if the config may have helpers', async () => {
    const project = testProject({ 'page.mustache': page('{{brand}}') }, PACKAGES)
    const saysSo = async (argument) => {
      project.write({ 'rollup.config.js': withArgument(argument) })
      return (await exec(project, CLI, 'check')).output.includes(UNREAD)
    }
    expect(await saysSo('{ minify: true }')).toBe(false)
    expect(await saysSo("{ helpers: './helpers.js' }")).toBe(true)
    expect(await saysSo('options')).toBe(true)
  })

  test('a broken config is a warning, and the server sees its import mended', async () => {
    const files = {
      ...PARTIAL,
      'page.mustache': page('{{>parts/row}}'),
      'vite.config.js': config('{ plugins: [mustache(options)] }', "import options from './o.js'"),
      'o.js': "throw new Error('not yet')\nexport default {}",
    }
    const warning = `${UNREAD} vite.config.js failed: not yet.`
    const project = testProject(files, PACKAGES)
    expect(await exec(project, CLI, 'check')).toEqual({
      status: 0,
      output: expect.stringContaining(`warning: ${warning}\n`),
    })
    const editor = await editorOn(project)
    editor.type('page.mustache', page('{{>row}}'))
    expect(await editor.problems('page.mustache')).toHaveLength(1)
    expect(editor.messages).toEqual([warning])
    project.write({ 'o.js': "export default { partialDirs: ['parts'] }" })
    await expect.poll(() => editor.problems('page.mustache')).toEqual([])
  })

  test('the content mapper says that it reads no Vite config', async () => {
    const project = testProject({ ...PARTIAL, 'tsconfig.json': tsconfig({}, MAPPER) }, PACKAGES)
    const { output } = await exec(project, TSC, '--runExternalCode')
    expect(output).toContain(`${UNREAD} TypeScript's content mapper does not run a Vite config.`)
  })
})
