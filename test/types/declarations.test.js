import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { testProject } from '../support/bundlers.js'
import { CLI, exec, MAPPER, TSC, tsconfig } from '../support/typescript.js'
import { brief, caller, checkErrors, MODEL, typed, typedProject } from './fixtures.js'

const READS_DECLARATIONS = { allowArbitraryExtensions: true }
const APP = {
  'tsconfig.json': tsconfig(READS_DECLARATIONS),
  'model.ts': MODEL,
  'main.ts': caller('./team.mustache'),
  'team.mustache': typed('{{name}}'),
}

const types = async (project) => (await exec(project, CLI, 'types')).output
const tsc = async (project, ...args) => brief((await exec(project, TSC, ...args)).output)

test.each(['5.9', '6', '7.0'])('tsc %s tells right calls from wrong ones', async (version) => {
  const project = typedProject(
    {
      ...APP,
      'broken.mustache': typed('{{#name}}'),
      'broken.ts': caller('./broken.mustache'),
      'plain.txt.mustache': '{{name}}{{#items}}{{label}}{{/items}}',
      'plain.ts': "import plain from './plain.txt.mustache'\nplain({ name: 'a' })\nplain({})",
    },
    version,
  )
  await types(project)
  const lines = (await tsc(project, '--skipDefaultLibCheck')).map((error) => error.split(' ')[0])
  expect(lines).toEqual(['broken.ts:3', 'main.ts:3', 'plain.ts:3'])
})

test("writes only on change, removes with the template, and leaves a user's files", async () => {
  const own = {
    'first.d.mustache.ts': 'export default 1',
    'second.mustache.d.ts': 'export default 2',
    'orphan.d.mustache.ts': 'export default 3',
    'style.d.css.ts': '',
  }
  const project = testProject({ ...APP, ...own, 'first.mustache': '', 'second.mustache': '' })
  const changes = async () => (await types(project)).match(/^(wrote|removed) .*/gm)
  expect(await changes()).toEqual(['wrote team.d.mustache.ts'])

  const modified = () => fs.statSync(project.path('team.d.mustache.ts')).mtimeMs
  const before = modified()
  project.write({ 'team.mustache': typed('<b>{{name}}</b>') })
  expect(await changes()).toBe(null)
  expect(modified()).toBe(before)

  for (const name of ['team', 'first', 'second']) fs.rmSync(project.path(`${name}.mustache`))
  expect(await changes()).toEqual(['removed team.d.mustache.ts'])
  expect(fs.existsSync(project.path('team.d.mustache.ts'))).toBe(false)
  for (const [name, text] of Object.entries(own)) expect(project.read(name)).toBe(text)
})

test('--watch follows partials, new folders and deletions, and outlives a bad config', async () => {
  const project = testProject({ 'page.mustache': '{{>row}}', 'row.mustache': '{{first}}' })
  const child = spawn(process.execPath, [CLI, 'types', '--watch'], { cwd: project.root })
  const closed = once(child, 'close')
  onTestFinished(() => (child.kill(), closed))
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const exists = (file) => expect.poll(() => fs.existsSync(project.path(file)))
  await expect.poll(() => output).toContain('Watching')

  project.write({ 'mustache.config.json': '{' })
  await expect.poll(() => output).toContain('not valid JSON')
  project.write({ 'mustache.config.json': '{}', 'row.mustache': '{{second}}' })
  await expect.poll(() => project.read('page.d.mustache.ts')).toContain('second')

  project.write({ 'new/card.mustache': '' })
  await exists('new/card.d.mustache.ts').toBe(true)
  fs.rmSync(project.path('new/card.mustache'))
  await exists('new/card.d.mustache.ts').toBe(false)
  fs.rmSync(project.path('page.d.mustache.ts'))
  await exists('page.d.mustache.ts').toBe(true)
})

describe('/client', () => {
  const CLIENT = { types: ['vite-plugin-typed-mustache/client'] }

  test('lets any template be called, and leaves the real types to check', async () => {
    const project = typedProject({
      ...APP,
      'tsconfig.json': tsconfig(CLIENT),
      'result.ts':
        "import team from './team.mustache'\nexport const n: number = team({ name: '' })",
    })
    expect(await tsc(project)).toEqual(['result.ts:2 TS2322'])
    expect(await checkErrors(project)).toEqual(['main.ts:3 TS2345', 'result.ts:2 TS2322'])
  })

  test('gives way to declarations, and they to the content mapper', async () => {
    const options = { ...CLIENT, ...READS_DECLARATIONS }
    const project = typedProject({ ...APP, 'tsconfig.json': tsconfig(options) })
    await types(project)
    expect(await tsc(project)).toEqual(['main.ts:3 TS2345'])

    project.write({
      'tsconfig.json': tsconfig(options, MAPPER),
      'team.mustache': '{{! @model number }}',
    })
    expect(await tsc(project, '--runExternalCode')).toEqual(['main.ts:2 TS2345'])
  })
})

test('types says when it cannot find a partial that the bundler may', async () => {
  const output = await types(typedProject({ ...APP, 'team.mustache': '{{>row}}' }))
  expect(output).toMatch(/may be incomplete.\nteam.mustache:1:1 +partial_not_found/)
  expect(output).toContain('were not read, because no Vite config was found.')
})
