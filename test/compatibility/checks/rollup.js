import { beforeAll, describe, expect, test } from 'vitest'
import { node, outputOf } from '../../support/commands.js'
import { BUNDLED, RENDERED } from '../fixtures/bundled.js'
import { createPackedProject, filesIn } from '../packed.js'
import { NEWER_NODE, ours, tool } from '../tools.js'

describe.each([
  ['Rollup 4', 'rollup', ours('rollup'), process.execPath],
  ['Rollup 5 on Node 22', 'rollup', tool('rollup-5'), NEWER_NODE],
  ['Rolldown', 'rolldown', ours('rolldown'), process.execPath],
])('%s', (_, bundler, source, runtime) => {
  let project, twin, report
  const create = (folder) => createPackedProject(BUNDLED, { folder, links: { [bundler]: source } })

  beforeAll(async () => {
    project = create('größe 模板 (1)')
    twin = create('some/where/else')
    const [output] = await Promise.all([
      outputOf(project.root, runtime, ['build.js', bundler, 'all']),
      outputOf(twin.root, runtime, ['build.js', bundler]),
    ])
    report = JSON.parse(output)
  })

  test('builds own and installed templates, also with reread, and warns of nothing', async () => {
    expect(report.warnings).toEqual([])
    expect(await node(project.root, 'dist/plain/main.js')).toBe(RENDERED)
    expect(await node(project.root, 'dist/reread/main.js')).toBe(RENDERED)
    expect(project.read('dist/reread/main.js')).toContain('node:fs')
  })

  test('makes the same files in another folder', () => {
    const files = filesIn(project.path('dist/plain'))
    expect(files).toHaveProperty(['main.js.map'])
    expect(filesIn(twin.path('dist/plain'))).toEqual(files)
  })

  test('emits an asset', () => {
    expect(Object.values(filesIn(project.path('dist/assets/assets')))).toEqual(['<svg/>'])
  })

  test('keeps modules apart under preserveModules', async () => {
    expect(await node(project.root, 'dist/modules/main.js')).toBe(RENDERED)
  })

  test('leaves nothing of an unused import', () => {
    const code = project.read('dist/unused/unused.js').replace(/^\/\/.*/gm, '')
    expect(code.trim()).toMatch(/^console\.log\(1\);?$/)
  })

  test('leaves nothing of the files that a used import does not need', () => {
    const code = project.read('dist/partly/partly.js')
    expect(code).toContain('function chunkedOutput')
    expect(code).not.toMatch(/ENTITIES|Uint16Array/)
  })

  test('removes its own watched file when the watcher closes', () => {
    expect(report.temporaryFiles).toEqual({ watching: 1, closed: 0 })
  })

  if (bundler === 'rolldown') {
    test("leaves reread out under platform: 'browser'", () => {
      expect(project.read('dist/browser/main.js')).not.toMatch(/node:|Rereader/)
    })
  }
})
