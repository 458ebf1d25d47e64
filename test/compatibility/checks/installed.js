import fs from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { node, ROLLUP, run, VITE } from '../../support/commands.js'
import { errorsIn, exec } from '../../support/typescript.js'
import { RENDERED, STARTER } from '../fixtures/starter.js'
import { link, packed } from '../packed.js'
import { ours } from '../tools.js'

const TSC = ours('typescript/bin/tsc')

describe('installed from the tarball', () => {
  let project
  const add = (name) => link(project.path(`node_modules/${name}`), ours(name))
  const typeCheck = (...args) =>
    node(project.root, TSC, '--noEmit', '--strict', '--module', 'nodenext', ...args)

  beforeAll(() => {
    project = packed.project
    project.write(STARTER)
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

    beforeAll(() => add('typescript'))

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
    beforeAll(() => add('vite'))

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
