import fs from 'node:fs'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { runs } from '../support/arbitraries.js'
import { launchBrowser } from '../support/browser.js'
import { build, run, testProject } from '../support/bundlers.js'
import { OPS, conditions, plainFilter } from './conditions.js'
import {
  ADD,
  COUCH_BULK,
  couchMapping,
  linesOf,
  rejection,
  startPouchDb,
  vertex,
  watched,
} from './stores.js'

let store
let databases = 0
beforeAll(async () => void (store = await startPouchDb()))
afterAll(() => store.close())

async function open(docs, changes) {
  const name = `db${++databases}`
  await store.create(name, docs)
  return { name, ...watched(couchMapping(store.url, name, changes), fetch) }
}
const docsWith = (values) => values.map((a, index) => ({ _id: `d${index}`, type: 'thing', a }))
const idsOf = (elements) => elements.map(({ id }) => id)
const BULK = { add: { url: '{{resource}}', template: ADD, bulk: COUCH_BULK } }

test('any condition gives what a plain filter gives, whichever ops are translated', async () => {
  const values = [0, 1, 2.5, -1, '', '1', 'x', 'X"\\\n', true, false, null, ['x', 1], { $gt: 0 }]
  const stored = [...values, undefined]
  const docs = stored.flatMap((a, i) =>
    [0, 1, 2].map((j) => ({
      _id: `${i}${j}`,
      type: j ? 'x' : '1',
      a,
      b: stored[(i * 3 + j) % stored.length],
    })),
  )
  await store.create('mixed', docs)
  await store.create('constant', docs.slice(0, 12))
  const rows = [
    ...docs.map(({ _id, type, a, b }) => ({ id: _id, label: type, a, b })),
    ...docs.slice(0, 12).map(({ _id, a }) => ({ id: _id, label: 'x', a })),
  ]
  const vertices = [
    { resource: 'mixed', id: '@_id', label: '@type', properties: { a: '@a', b: '@b' } },
    { resource: 'constant', id: '@_id', label: 'x', properties: { a: '@a' } },
  ]
  const KEYWORDS = {
    eq: '$eq',
    lt: '$lt',
    lte: '$lte',
    gt: '$gt',
    gte: '$gte',
    within: '$in',
    without: '$nin',
  }
  const COMPLEX = {
    neq: '{"{{key}}": {"$nin": [{{value}}]} }',
    between: '{"{{key}}": {"$gte": {{value.0}}, "$lt": {{value.1}} } }',
  }
  const wheres = conditions(['a', 'a', 'b', 'id', 'label', 'absent'], values)
  const opSets = fc.oneof(fc.subarray(OPS), fc.constant(OPS))
  const limits = fc.option(fc.nat(8), { nil: undefined, freq: 2 })

  let filtered = 0
  await fc.assert(
    fc.asyncProperty(wheres, opSets, limits, async (where, ops, limit) => {
      const mapping = couchMapping(store.url, '', {
        vertices,
        opTranslator: Object.fromEntries(
          Object.entries(KEYWORDS).filter(([op]) => ops.includes(op)),
        ),
        complexTranslator: ops
          .filter((op) => COMPLEX[op])
          .map((op) => ({ op, template: COMPLEX[op] })),
      })
      const { graph, requests } = watched(mapping, fetch)
      const found = await graph.search('vertex', { where, limit })
      const all = rows.filter(plainFilter(where))
      const flat = found.map(({ id, label, properties }) => ({ id, label, ...properties }))

      expect(flat).toHaveLength(Math.min(all.length, limit ?? Infinity))
      expect(all).toEqual(expect.arrayContaining(flat))
      if (limit === undefined) expect(flat).toEqual(expect.arrayContaining(all))
      if (requests.some(({ body }) => body.includes('$'))) filtered++
    }),
    runs(200),
  )
  expect(filtered).toBeGreaterThan(30)
})

describe.each([
  ['one by one', {}],
  ['in bulk', BULK],
])('added %s', (_, changes) => {
  test('values come back as they were, and can be searched for and deleted', async () => {
    const { graph } = await open([], changes)
    const texts = [
      '","b":"x',
      '\\',
      'a\nb',
      '{{key}}}',
      "<'&=`>",
      'a/b?c#d',
      '../x',
      '%2F',
      '$&',
      'é😀',
    ]
    const others = [0, 1.5, false, null, '', [], [1, '"'], { n: { m: 'x' } }]
    const elements = [
      ...texts.map((text) => vertex(text, { a: text })),
      ...others.map((a, index) => vertex(`other${index}`, { a })),
    ]
    await Promise.all(elements.map((element) => graph.add(element)))

    for (const element of elements) {
      const where = { key: 'a', op: 'eq', value: element.properties.a }
      expect(await graph.search('vertex', { where })).toStrictEqual([element])
    }
    for (const text of texts) await graph.delete(vertex(text))
    expect(await graph.search('vertex')).toStrictEqual(elements.slice(texts.length))
  })

  test('calls take effect in order without being awaited', async () => {
    const { graph } = await open([], changes)
    const [, , , , found] = await Promise.all([
      graph.add(vertex('x')),
      graph.add(vertex('y')),
      graph.delete(vertex('x')),
      graph.add(vertex('x', { a: 2 })),
      graph.search('vertex'),
      graph.flush(),
    ])
    expect(found).toEqual([vertex('x', { a: 2 }), vertex('y')])
  })
})

describe('limit', () => {
  test('applies after the filter', async () => {
    const { graph, requests } = await open(docsWith([9, 9, 9, 1, 2, 3]))
    const found = await graph.search('vertex', {
      where: { key: 'a', op: 'lt', value: 5 },
      limit: 2,
    })

    expect(idsOf(found)).toEqual(['d3', 'd4'])
    expect(requests.map(({ body }) => JSON.parse(body))).toEqual([{ limit: 10_000, selector: {} }])
  })

  test('is sent with a whole condition, and widened if the store counts other hits', async () => {
    const { graph, requests } = await open(docsWith([7, 'text', 8]))
    const where = { key: 'a', op: 'gt', value: 5 }

    expect(idsOf(await graph.search('vertex', { where, limit: 1 }))).toEqual(['d0'])
    expect(idsOf(await graph.search('vertex', { where, limit: 2 }))).toEqual(['d0', 'd2'])
    expect(requests.map(({ body }) => JSON.parse(body).limit)).toEqual([1, 2, 10_000])
  })
})

test('a search that reaches maxResultSize rejects, unless it has all that was asked for', async () => {
  const { graph } = await open(docsWith([1, 9, 9, 2]), { maxResultSize: 3 })
  const where = { key: 'a', op: 'lt', value: 5 }

  for (const query of [{}, { where }, { where, limit: 2 }, { limit: 4 }]) {
    await expect(graph.search('vertex', query)).rejects.toThrow(
      'vertices[0] reached maxResultSize (3)',
    )
  }
  expect(await graph.search('vertex', { where, limit: 1 })).toHaveLength(1)
  expect(await graph.search('vertex', { limit: 3 })).toHaveLength(3)
  expect(await graph.search('vertex', { where: { key: 'a', op: 'eq', value: 9 } })).toHaveLength(2)
})

test('a bulk is sent at 1,000 items', async () => {
  const { graph, requests } = await open([], BULK)
  const sizes = () => requests.map(({ body }) => JSON.parse(body).docs.length)

  for (let id = 1; id < 1000; id++) await graph.add(vertex(`${id}`))
  expect(sizes()).toEqual([])
  await Promise.all([graph.add(vertex('1000')), graph.add(vertex('1001'))])
  expect(sizes()).toEqual([1000])
  await Promise.all([graph.flush(), graph.flush()])
  expect(sizes()).toEqual([1000, 1])
})

test('the items of a failed bulk stay queued', async () => {
  const { graph } = watched(couchMapping(store.url, 'later', BULK), fetch)
  await graph.add(vertex('x'))

  expect(await rejection(graph.flush())).toMatchObject({ status: 404, elements: [vertex('x')] })
  await store.create('later')
  expect(await graph.search('vertex')).toEqual([vertex('x')])
})

test('of a bulk that is accepted in part, the rest stays queued until it is discarded', async () => {
  const { graph, requests } = await open(docsWith([1]), BULK)
  for (const id of ['x', 'd0', 'y']) await graph.add(vertex(id))

  await expect(graph.flush()).rejects.toThrow(/answered 201: 1 of 3 items stay queued: .*conflict/)
  const error = await rejection(graph.search('vertex'))
  expect(JSON.parse(requests.at(-1).body).docs).toEqual([{ _id: 'd0', type: 'thing' }])
  expect(error.elements).toEqual([vertex('d0')])
  error.discard()
  expect(idsOf(await graph.search('vertex'))).toEqual(['d0', 'x', 'y'])
})

test('a failed request rejects with its method, URL and status, and blocks nothing', async () => {
  const { graph, name } = await open([])
  const error = await rejection(graph.delete(vertex('x')))
  const url = `${store.url}/${name}/x`

  expect(error).toMatchObject({ method: 'DELETE', url, status: 404 })
  expect(error.message).toContain(`DELETE ${url} answered 404: {"error":"not_found"`)
  expect(await graph.search('vertex')).toEqual([])
})

test('no id turns a delete on the database', async () => {
  const { graph, requests } = await open(docsWith([1]))
  for (const id of ['', '.', '..', undefined, null, '\ud800']) {
    await expect(graph.delete(vertex(id))).rejects.toThrow(/^delete\.url: /)
  }
  expect(linesOf(requests)).toEqual([])
  expect(await graph.search('vertex')).toHaveLength(1)
})

test('the example in docs/rest.md', async () => {
  const page = fs.readFileSync(new URL('../../docs/rest.md', import.meta.url), 'utf8')
  const blocks = page.matchAll(/^```\w+\n((?:\/\/|\{\{!) (\S+).*?)^```/gms)
  const files = Object.fromEntries([...blocks].map(([, code, file]) => [file, code]))
  files['graph.js'] = files['graph.js'].replace(/baseUrl: '.*'/, `baseUrl: '${store.url}'`)
  expect(files['graph.js']).toContain(store.url)
  await store.create('people')
  await store.create('knows')

  const { module } = await run('rollup', testProject(files))
  expect(module.young).toMatchObject([
    { id: 'ada', label: 'person', properties: { name: 'Ada', age: 36 } },
  ])
  expect(module.edges).toEqual([
    {
      id: 'k1',
      label: 'knows',
      properties: { since: 1834 },
      outVertex: { id: 'ada', label: 'person' },
      inVertex: { id: 'mary', label: 'person' },
    },
  ])
  expect(idsOf(module.left)).toEqual(['mary'])
})

test('it builds for the browser, and runs there', async () => {
  const main = "export * from 'vite-plugin-typed-mustache/rest'"
  const { code, warnings } = await build('vite', testProject({ 'main.js': main }))
  expect(warnings).toEqual([])

  await store.create('browser')
  const browser = await launchBrowser()
  onTestFinished(browser.close)
  const { page } = await browser.open(store.url)
  const element = vertex('a/b', { a: 1 })

  // A string, since Vitest rewrites `import()` in a function.
  const found = await page.evaluate(`(async () => {
    const script = new Blob([${JSON.stringify(code)}], { type: 'text/javascript' })
    const { createRestSource } = await import(URL.createObjectURL(script))
    const graph = createRestSource(${JSON.stringify(couchMapping('/', 'browser'))})
    await graph.add(${JSON.stringify(element)})
    return graph.search('vertex', { where: { key: 'a', op: 'gt', value: 0 } })
  })()`)
  expect(found).toEqual([element])
})
