// Each fault gives a message, and the server goes on.

import { execFileSync } from 'node:child_process'
import { describe, expect, onTestFinished, test } from 'vitest'
import { testProject } from '../support/bundlers.js'
import { startEditor } from '../support/language-server.js'
import { exec, tsconfig } from '../support/typescript.js'
import { FILES, HEAD, useEditor } from './project.js'

const TYPO = [expect.stringMatching(/^titel: /)]

describe.each(['typescript-5', 'typescript'])('with %s', (typescript) => {
  const shared = useEditor(FILES, { typescript })
  const problems = () => shared.editor.problems('page.mustache')
  const typo = () => shared.editor.type('page.mustache', `${HEAD}{{titel}}`)

  test('a syntax error', async () => {
    shared.editor.type('page.mustache', `${HEAD}{{#people}}`)
    expect(await problems()).toEqual([expect.stringMatching(/^{{#people}}: /)])
    typo()
    expect(await problems()).toEqual(TYPO)
  })

  test.each([
    ['mustache.config.json', '{ "strict": ', '{}', 'mustache.config.json is not valid JSON'],
    ['mustache.config.json', '{ "strict": 1 }', '{}', 'option "strict" must be'],
    ['tsconfig.json', tsconfig({ target: 'es1' }), FILES['tsconfig.json'], "'--target' option"],
  ])('a broken %s: %s', async (file, broken, mended, message) => {
    typo()
    shared.project.write({ [file]: broken })
    await expect.poll(problems).toContainEqual(expect.stringContaining(message))
    shared.project.write({ [file]: mended })
    await expect.poll(problems).toEqual(TYPO)
  })

  test.each([
    ['x'.repeat(11e6), 'at most 10 MB'],
    [`${HEAD}${'{{title}}\n'.repeat(1e6)}`, 'this heap has room for'],
    ['{{'.repeat(5e6), 'this tag has no'],
  ])('a file of 10 MB (%#)', async (text, message) => {
    const at = shared.editor.type('page.mustache', `‸${text}`)
    expect(await problems()).toEqual([expect.stringContaining(message)])
    expect(await shared.editor.ask('documentSymbol', at)).toEqual([])
    typo()
    expect(await problems()).toEqual(TYPO)
  })

  test.skipIf(process.platform === 'win32')("a crash of TypeScript's process", async () => {
    typo()
    await problems()
    const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' })
    const childOf = (pid) => new RegExp(`^ *(\\d+) +${pid}$`, 'm').exec(table)?.[1]
    const worker = childOf(shared.editor.pid)
    process.kill(Number(childOf(worker) ?? worker), 'SIGKILL')

    await expect.poll(() => shared.editor.messages.at(-1)).toContain('process has stopped')
    typo()
    expect(await problems()).toEqual(TYPO)
  })
})

test('a model outside the root is watched too', async () => {
  const files = {
    'app/package.json': '{}',
    'app/page.mustache': "{{! @model import('../model.ts').Model }}{{a}}",
    'model.ts': 'export type Model = { a: 1 }',
  }
  const project = testProject(files, { typescript: 'typescript' })
  const editor = await startEditor(project)
  onTestFinished(async () => expect(await editor.close()).toBe(0))
  editor.type('app/page.mustache')
  expect(await editor.problems('app/page.mustache')).toEqual([])
  // The watcher takes the file on a little after the first diagnostics.
  const edit = () => (
    project.write({ 'model.ts': 'export type Model = {}' }),
    editor.problems('app/page.mustache')
  )
  await expect.poll(edit, { interval: 200 }).toHaveLength(1)
})

test("the plugin loads none of the language server's libraries", async () => {
  const project = testProject({
    'hooks.js': `export function resolve(specifier, context, next) {
      if (/^vscode-/.test(specifier)) throw new Error('loaded ' + specifier)
      return next(specifier, context)
    }`,
    'load.js': `import { register } from 'node:module'
      register('./hooks.js', import.meta.url)
      await import(process.argv[2])`,
  })
  expect(await exec(project, 'load.js', 'vite-plugin-typed-mustache')).toEqual({
    status: 0,
    output: '',
  })
  const server = new URL('../../dist/plugin/editor/server.js', import.meta.url).href
  expect((await exec(project, 'load.js', server)).output).toContain('loaded vscode-')
})
