import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { build, pageProject, testProject } from '../support/bundlers.js'
import { packageRoot } from '../support/project.js'
import { TSC, errorsIn, exec, tsconfig } from '../support/typescript.js'
import { couchMapping } from './stores.js'

const REST = "export { createRestSource } from 'vite-plugin-typed-mustache/rest'\n"

test('a bundle that does not import /rest loads none of it', async () => {
  const others = ['runtime', 'server', 'registry'].map(
    (name) => `export * from 'vite-plugin-typed-mustache/${name}'\n`,
  )
  const main = `${others.join('')}export { default } from './page.mustache'\n`
  async function restModulesOf(entry) {
    const ids = []
    const plugins = [{ name: 'list', moduleParsed: ({ id }) => void ids.push(id) }]
    await build('rolldown', pageProject('{{a}}', { 'main.js': entry }), { plugins })
    return ids.filter((id) => /runtime[/\\]rest[/\\]/.test(id))
  }

  expect(await restModulesOf(main)).toEqual([])
  expect(await restModulesOf(main + REST)).not.toEqual([])
})

test('/rest imports only the public runtime', () => {
  const folder = path.join(packageRoot, 'runtime/rest')
  const outside = fs
    .readdirSync(folder)
    .flatMap(
      (file) =>
        fs.readFileSync(path.join(folder, file), 'utf8').match(/(?<= from ')(?!\.\/)[^']+/g) ?? [],
    )
  expect(new Set(outside)).toEqual(new Set(['../index.ts']))
})

test('its types take a mapping from JSON, and need no Node types', async () => {
  const project = testProject({
    'tsconfig.json': tsconfig({ lib: ['es2022', 'dom'], resolveJsonModule: true }),
    'mapping.json': JSON.stringify(couchMapping('/', 'db')),
    'main.ts': `import { createRestSource } from 'vite-plugin-typed-mustache/rest'
import { interpret } from 'vite-plugin-typed-mustache/runtime'
import mapping from './mapping.json' with { type: 'json' }
const search = { url: '', template: interpret<{ limit: number }>('') }
const graph = createRestSource({ ...mapping, search }, { fetch, headers: { a: 'b' } })
for (const edge of await graph.search('edge')) await graph.add(edge).then(() => graph.delete(edge.inVertex))
await graph.search('vertex', { where: { key: 'a', op: 'is', value: 1 } })`,
  })
  const { output } = await exec(project, path.join(packageRoot, TSC))
  expect(errorsIn(output).map(({ file, position }) => `${file}:${position}`)).toEqual([
    'main.ts:7:20',
  ])
})

test('its types accept a bigint, and give none', async () => {
  const project = testProject({
    'tsconfig.json': tsconfig({ lib: ['es2022', 'dom'] }),
    'main.ts': `import type { BulkError, Json, Query, RestSource, Where } from 'vite-plugin-typed-mustache/rest'
type Plain = string | number | boolean | null | readonly Plain[] | { [key: string]: Plain }
declare const graph: RestSource, error: BulkError, query: Query, where: Where, json: Json
const [edge] = await graph.search('edge', query)
export const ids: (string | number | undefined)[] = [edge?.id, edge?.inVertex.id, error.elements[0]?.id]
export const values: Plain[] = [json, edge!.properties, 'key' in where && where.value]
await graph.add({ id: 1n, label: 'a', properties: { a: [{ b: 2n }] } })
await graph.delete({ id: 1n, label: 'a' })
await graph.search('vertex', { where: { or: [where, { key: 'id', op: 'within', value: [1n] }] } })`,
  })
  expect(await exec(project, path.join(packageRoot, TSC))).toEqual({ status: 0, output: '' })
})
