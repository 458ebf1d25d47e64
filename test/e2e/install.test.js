import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { node, run, VITE } from '../support/commands.js'
import {
  commitToRepository,
  createEmptyProject,
  install,
  ourVersionOf,
  packTarball,
} from '../support/package.js'
import { packageRoot } from '../support/project.js'
import { errorsIn, exec, MAPPER, tsconfig } from '../support/typescript.js'

const ROLLUP = 'node_modules/rollup/dist/bin/rollup'
const TSC = path.join(packageRoot, 'node_modules/typescript/bin/tsc')

// From git, npm first installs every development dependency, and then builds.
const INSTALL_TIMEOUT = 240_000

const FILES = {
  'layout.mustache': '<h1>{{$title}}{{/title}}</h1>{{$body}}{{/body}}',
  'item.mustache': '<li>{{-index}}. {{.}}</li>',
  'page.mustache':
    '{{<layout}}{{$title}}{{@context.shop}}{{/title}}{{$body}}{{#items}}{{>item}}{{/items}}{{/body}}{{/layout}}',
  'main.js': `
    import { withContext } from 'vite-plugin-typed-mustache/runtime'
    import page from './page.mustache'
    console.log(withContext(page, { shop: 'Nuts & bolts' })({ items: ['M4', '<M6>'] }))`,
  'rollup.config.js': `
    import mustache from 'vite-plugin-typed-mustache'
    export default { input: 'main.js', output: { dir: 'by-rollup' }, plugins: [mustache()] }`,
  'vite.config.js': `
    import mustache from 'vite-plugin-typed-mustache'
    export default {
      build: { outDir: 'by-vite', lib: { entry: 'main.js', formats: ['es'], fileName: 'main' } },
      plugins: [mustache()],
    }`,
  'with-rollup.ts': `
    import type { RollupOptions } from 'rollup'
    import mustache, { type Options } from 'vite-plugin-typed-mustache'
    import { interpret, type Template } from 'vite-plugin-typed-mustache/runtime'
    const options: Options = { partialDirs: ['partials'] }
    export const config: RollupOptions = { plugins: [mustache(options)] }
    export const hello: Template<{ name: string }> = interpret('Hello {{name}}')
    // @ts-expect-error
    mustache({ engine: 'steam' })`,
  'with-vite.ts': `
    import { defineConfig } from 'vite'
    import mustache from 'vite-plugin-typed-mustache'
    export default defineConfig({ plugins: [mustache()] })`,
  'typed/team.mustache': '{{! @model { name: string } }}{{nmae}}',
  'typed/main.ts': "import team from './team.mustache'\nteam(1)",
  'typed/tsconfig.json': tsconfig({}, MAPPER),
  'typed/fallback.json': tsconfig({ types: ['vite-plugin-typed-mustache/client'] }),
}

const RENDERED = '<h1>Nuts &amp; bolts</h1><li>1. M4</li><li>2. &lt;M6&gt;</li>\n'

describe.each([
  ['npm pack', packTarball],
  ['a git URL', commitToRepository],
])('installed from %s', (_, prepare) => {
  let source, project
  const typeCheck = (...args) =>
    node(project.root, TSC, '--noEmit', '--strict', '--module', 'nodenext', ...args)

  beforeAll(async () => {
    source = await prepare()
    project = createEmptyProject(FILES)
    await install(project, source.spec, ourVersionOf('rollup'))
  }, INSTALL_TIMEOUT)

  afterAll(() => {
    project?.remove()
    source?.remove()
  })

  describe('with Rollup alone', () => {
    test('brings no Vite along', () => {
      expect(fs.readdirSync(project.path('node_modules'))).not.toContain('vite')
    })

    test('builds and renders', async () => {
      await node(project.root, ROLLUP, '--config', '--failAfterWarnings')
      expect(await node(project.root, 'by-rollup/main.js')).toBe(RENDERED)
    })

    test('has declarations that compile', async () => {
      expect(await typeCheck('--target', 'esnext', 'with-rollup.ts')).toBe('')
    })
  })

  describe('with TypeScript added', () => {
    const filesWithErrors = (output) => errorsIn(output).map(({ file }) => file)
    const BOTH = ['typed/main.ts', 'typed/team.mustache']

    beforeAll(() => install(project, ourVersionOf('typescript')), INSTALL_TIMEOUT)

    test.skipIf(process.platform === 'win32')('has a command that checks', async () => {
      const bin = project.path('node_modules/.bin/typed-mustache')
      const failed = await run(project.root, bin, ['check', '-p', 'typed']).catch((error) => error)
      expect(filesWithErrors(failed.message)).toEqual(BOTH)
    })

    test('has a content mapper', async () => {
      const { output } = await exec(project, TSC, '-p', 'typed', '--runExternalCode')
      expect(filesWithErrors(output)).toEqual(BOTH)
    })

    test('has fallback types', async () => {
      expect(await node(project.root, TSC, '-p', 'typed/fallback.json')).toBe('')
    })
  })

  describe('with Vite added', () => {
    beforeAll(() => install(project, ourVersionOf('vite')), INSTALL_TIMEOUT)

    test('builds and renders', async () => {
      await node(project.root, VITE, 'build')
      expect(await node(project.root, 'by-vite/main.js')).toBe(RENDERED)
    })

    test("has a type that Vite's config accepts", async () => {
      // Vite's own declarations need @types/node.
      expect(await typeCheck('--skipLibCheck', 'with-vite.ts')).toBe('')
    })
  })
})
