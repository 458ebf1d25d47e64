// Each fault gives a message, and the server goes on.

import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { testProject } from '../support/bundlers.js'
import { startEditor } from '../support/language-server.js'
import { packageRoot } from '../support/project.js'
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

test("a build and its type check load none of the language server's libraries", async () => {
  const files = {
    ...FILES,
    'page.mustache': `${HEAD}{{titel}}`,
    'hooks.js': `import { writeFileSync } from 'node:fs'
      export function resolve(specifier, context, next) {
        if (/^vscode-/.test(specifier)) writeFileSync('loaded.txt', specifier)
        return next(specifier, context)
      }`,
    'register.js': `import { register } from 'node:module'
      register('./hooks.js', import.meta.url)
      // For the processes that this one starts.
      process.env.NODE_OPTIONS = '--import=' + import.meta.url`,
    'build.js': `import { build } from 'vite'
      import mustache from 'vite-plugin-typed-mustache'
      await build({ plugins: [mustache()], build: { ssr: 'page.mustache' } })`,
  }
  const project = testProject(files, { typescript: 'typescript', vite: 'vite' })
  const run = (file) => exec(project, '--import=./register.js', file)
  expect((await run('build.js')).output).toContain('Did you mean "title"?')
  expect(fs.existsSync(project.path('loaded.txt'))).toBe(false)

  await run(path.join(packageRoot, 'dist/plugin/editor/server.js'))
  expect(project.read('loaded.txt')).toMatch(/^vscode-/)
})
