import { rollup, watch as watchWithRollup } from 'rollup'
import { watch as watchWithRolldown } from 'rolldown'
import mustache from 'vite-plugin-typed-mustache'
import { describe, expect, onTestFinished, test } from 'vitest'
import { build, BUNDLERS, failure, run, testProject } from '../support/bundlers.js'
import { tsconfig } from '../support/typescript.js'
import { MODEL, typed, typedProject, UNUSABLE } from './fixtures.js'

const app = (body, files) => ({
  'tsconfig.json': tsconfig(),
  'model.ts': MODEL,
  'main.js': "export { default as team } from './team.mustache'",
  'team.mustache': typed(body),
  ...files,
})

describe.each(BUNDLERS)('%s', (bundler) => {
  test('fails on a typo, with a frame', async () => {
    const { shown } = await failure(bundler, typedProject(app('{{nmae}}')))
    expect(shown).toContain('team.mustache:2:3  name_unknown')
    expect(shown).toMatch(/2 \| {{nmae}}\n +\| {3}\^{4}/)
  })

  test('shows every error once, under the inline options', async () => {
    const project = typedProject(
      app('{{nmae}}\n{{>row}}', { 'parts/row.mustache': typed('{{naem}}', '../model.js') }),
    )
    const { shown } = await failure(bundler, project, { options: { partialDirs: ['parts'] } })
    expect(shown.match(/\S+:\d+:\d+(?= {2}name_unknown)/g)).toEqual([
      'parts/row.mustache:2:3',
      'team.mustache:2:3',
    ])
    expect(shown).toContain('2 | {{nmae}}')
    expect(shown).toContain('2 | {{naem}}')
  })

  test('says once that @model went unchecked without TypeScript', async () => {
    const project = testProject(app('{{>other}}', { 'other.mustache': typed('{{name}}{{nmae}}') }))
    const { module, warnings } = await run(bundler, project)
    expect(module.team({ name: 'a' })).toBe('a')
    expect(warnings).toEqual([expect.stringContaining('@model went unchecked')])
  })
})

test('errors in TypeScript files, and in templates outside the bundle, do not count', async () => {
  const files = { 'wrong.ts': 'export const a: string = 1', 'unused.mustache': typed('{{nmae}}') }
  const project = typedProject(app('{{name}}', files))
  project.write({ 'model.ts': `${MODEL}export const b: string = 1` })
  expect((await build('vite', project)).warnings).toEqual([])
})

test("a dependency's own errors do not count, but what its template needs does", async () => {
  const project = typedProject(
    app('{{>kit/card}}', {
      'node_modules/kit/card.mustache': '{{! @model { name: string } }}{{nmae}}',
      'node_modules/kit/price.mustache': '{{! @model { price: number } }}{{price}}',
    }),
  )
  await build('vite', project)
  project.write({ 'team.mustache': typed('{{>kit/price}}') })
  expect((await failure('vite', project)).shown).toContain('partial_model_unmet')
})

test('check: false lets a typo through', async () => {
  const { warnings } = await build('vite', typedProject(app('{{nmae}}')), {
    options: { check: false },
  })
  expect(warnings).toEqual([])
})

test("partials and helpers are found through Vite's aliases", async () => {
  const project = typedProject(
    app('{{site}}{{>~/row}}', {
      'lib/row.mustache': '{{nmae}}',
      'lib/helpers.js': "export const site = 'a'",
    }),
  )
  const { shown } = await failure('vite', project, {
    options: { helpers: '~/helpers.js' },
    config: { resolve: { alias: { '~': project.path('lib') } } },
  })
  expect(shown).toMatch(/in lib\/row.mustache:1:\d, included here: "nmae"/)
  expect(shown).not.toContain('"site"')
})

test('needs no tsconfig, and then reads JSDoc', async () => {
  const { 'tsconfig.json': _, 'model.ts': __, ...files } = app('{{name}}{{nmae}}')
  files['model.js'] = '/** @typedef {{ name: string }} Team */\nexport {}'
  const { shown } = await failure('vite', typedProject(files))
  expect(shown).toContain('team.mustache:2:11  name_unknown')
})

test.each([
  ['is not JSON', '{ "compilerOptions": { "types": [] "strict": true } }', /tsconfig.json:1:\d+ /],
  ['has a wrong option', tsconfig({ stirct: true }), /tsconfig.json:1:\d+ .*stirct/],
  ['extends nothing', tsconfig({}, { extends: './gone.json' }), /tsconfig.json cannot.*gone.json/],
])('a tsconfig that %s fails the build', async (_, text, says) => {
  const project = typedProject(app('{{name}}', { 'tsconfig.json': text }))
  expect((await failure('rollup', project)).shown).toMatch(says)
})

test.each(UNUSABLE)('an unusable TypeScript $version fails the build', async ({ files, says }) => {
  const { shown } = await failure('rollup', testProject(app('{{name}}', files)))
  expect(shown).toContain(says)
  expect(shown).toContain('check: false')
})

test("a template from Rollup's cache is checked too", async () => {
  const project = typedProject(app('{{name}}'))
  const settings = () => ({ input: project.path('main.js'), plugins: [rootedAt(project)] })
  const { cache } = await rollup(settings())
  project.write({ 'model.ts': 'export interface Team { title: string }' })
  await expect(rollup({ ...settings(), cache })).rejects.toThrow('name_unknown')
})

test.each([
  ['Rollup', watchWithRollup],
  ['Rolldown', watchWithRolldown],
])("%s's watcher follows a file of types alone", async (_, watch) => {
  const project = typedProject(app('{{title}}'))
  const output = { dir: project.path('dist') }
  const watcher = watch({ input: project.path('main.js'), output, plugins: [rootedAt(project)] })
  onTestFinished(() => watcher.close())
  const ends = []
  watcher.on('event', ({ code }) => void (/ERROR|BUNDLE_END/.test(code) && ends.push(code)))
  await expect.poll(() => ends).toContain('ERROR')

  // Neither watcher says when it is ready.
  const fix = () => project.write({ 'model.ts': 'export interface Team { title: string }' })
  await expect.poll(() => (fix(), ends), { interval: 500 }).toContain('BUNDLE_END')
})

/** Rollup has no `cwd`, and a watcher outlives a change of the working directory. */
function rootedAt({ root }) {
  const plugin = mustache()
  return {
    ...plugin,
    options() {
      plugin.options.call(this, { cwd: root })
    },
  }
}
