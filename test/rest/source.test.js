import { once } from 'node:events'
import http from 'node:http'
import { describe, expect, onTestFinished, test } from 'vitest'
import {
  ADD,
  BASE,
  COUCH_BULK,
  couchMapping,
  linesOf,
  mocked,
  rejection,
  vertex,
  watched,
} from './stores.js'

const schema = (changes) => ({ resource: 'db', id: '@_id', label: '@type', ...changes })
const add = (changes) => ({ add: { url: '', template: ADD, ...changes } })
const eq = (key, value) => ({ key, op: 'eq', value })

test.each([
  ['baseUrl', { baseUrl: undefined }],
  ['resultpath', { resultpath: 'docs' }],
  ['resultPath', { resultPath: 'hits..hits' }],
  ['maxResultSize', { maxResultSize: 0 }],
  ['search', { search: undefined }],
  ['search.url', { search: { template: '' } }],
  ['search.template', { search: { url: '', template: '{{#open}}' } }],
  ['search.template names a file.', { search: { url: '', template: 'resources/search.mustache' } }],
  ['search.field', { search: { url: '', template: '', method: 'GET' } }],
  ['add.template', add({ template: '{{>nothing}}' })],
  ['add.method', add({ method: 'GET' })],
  ['add.bulk.template', add({ bulk: { url: '' } })],
  ['add.commit', add({ commit: '/_refresh' })],
  ['delete.method', { delete: { url: '', method: 'NO WAY' } }],
  ['opTranslator.equals', { opTranslator: { equals: 'term' } }],
  ['opTranslator.eq', { opTranslator: { eq: 1 } }],
  ['complexTranslator[0]', { complexTranslator: [{ template: '' }] }],
  ['complexTranslator[0].ops[1]', { complexTranslator: [{ ops: ['lt', 'le'], template: '' }] }],
  ['vertices', { vertices: [] }],
  ['vertices[1].resource', { vertices: [schema(), schema({ resource: '' })] }],
  ['vertices[0].properties.a', { vertices: [schema({ properties: { a: '@' } })] }],
  ['vertices[0].dynamicProperties', { vertices: [schema({ dynamicProperties: true })] }],
  ['edges[0].outVertex', { edges: [schema()] }],
  ['edges[0].outVertex.id', { edges: [schema({ outVertex: { ref: true, label: 'x' } })] }],
])('a bad mapping is refused at once: %s', (key, changes) => {
  expect(() => mocked(changes)).toThrow(`Invalid REST mapping: ${key} `)
})

test.each([
  ["'vertex' or 'edge'", (graph) => graph.search('vertices')],
  ['limit must', (graph) => graph.search('vertex', { limit: -1 })],
  ['where must', (graph) => graph.search('vertex', { where: { and: [], or: [] } })],
  [
    'where.or[0].op',
    (graph) => graph.search('vertex', { where: { or: [{ key: 'a', op: 'is' }] } }),
  ],
  ['where.value is missing', (graph) => graph.search('vertex', { where: eq('a') })],
  [
    '[low, high]',
    (graph) => graph.search('vertex', { where: { key: 'a', op: 'between', value: [1] } }),
  ],
  ['properties.a must be JSON', (graph) => graph.add(vertex('x', { a: [NaN] }))],
  ['vertices[0] has no field for properties.c', (graph) => graph.add(vertex('x', { c: 1 }))],
  ['has no label', (graph) => graph.add({ id: 'x' })],
  ['must be an object', (graph) => graph.delete(null)],
])('a bad call rejects before any request: %s', async (message, call) => {
  const { graph, requests } = mocked()
  await expect(call(graph)).rejects.toThrow(message)
  expect(requests).toEqual([])
})

test('a mapping without add and delete only reads', async () => {
  const { graph } = mocked({ add: undefined, delete: undefined })
  await expect(graph.add(vertex('x'))).rejects.toThrow('no "add"')
  await expect(graph.delete(vertex('x'))).rejects.toThrow('no "delete"')
  await graph.flush()
})

describe('several schemas', () => {
  const docs = () => ({ docs: [{ _id: 'x', type: 'thing' }] })
  const vertices = [
    schema({ resource: 'cats', label: 'cat' }),
    schema({ resource: 'first' }),
    schema({ resource: 'second', properties: { a: '@a' } }),
  ]

  test.each([
    [{ where: eq('label', 'thing') }, ['first', 'second']],
    [{ where: { or: [eq('label', 'dog'), eq('a', 1)] } }, ['first', 'second']],
    [{ where: eq('a', 1) }, ['second']],
    [{ where: { or: [] } }, []],
    [{ where: { and: [] } }, ['cats', 'first', 'second']],
    [{ limit: 2 }, ['cats', 'first']],
    [{ limit: 0 }, []],
  ])('%j asks only %j', async (query, resources) => {
    const { graph, requests } = mocked({ vertices }, docs)
    await graph.search('vertex', query)
    expect(linesOf(requests)).toEqual(resources.map((name) => `POST /${name}/_find`))
  })

  test('an add goes to the first that fits, and a delete to where the element was found', async () => {
    const { graph, requests } = mocked({ vertices }, docs)
    const found = await graph.search('vertex')
    await graph.add({ id: 'x', label: 'cat' })
    await graph.add(vertex('x', { a: 1 }))
    await graph.delete(found[2])
    expect(linesOf(requests.slice(3))).toEqual(['PUT /cats/x', 'PUT /second/x', 'DELETE /second/x'])
  })
})

test('a field is not mistaken for another whose path ends alike', async () => {
  const vertices = [schema({ properties: { name: '@name', owner: '@owner.name' } })]
  const { graph, requests } = mocked({ vertices })
  await graph.search('vertex', { where: { and: [eq('name', 'sent'), eq('owner', 'kept')] } })

  expect(requests[0].body).toContain('sent')
  expect(requests[0].body).not.toContain('kept')
  await expect(graph.add(vertex('x', { name: 1, owner: 2 }))).rejects.toThrow(
    'two values to "name"',
  )
})

test('headers go with every request, and win over the usual ones', async () => {
  const headers = { 'X-Tenant': 'a', 'Content-Type': 'application/hal+json' }
  const { graph, requests } = mocked({}, undefined, { headers })
  await graph.search('vertex')
  expect(Object.fromEntries(requests[0].headers)).toEqual({
    accept: 'application/json',
    'content-type': 'application/hal+json',
    'x-tenant': 'a',
  })
})

test.each([
  [() => Promise.reject(new Error('offline')), undefined, 'got no reply: Error: offline'],
  [
    () => new Response('<html>'),
    200,
    'answered 200: the reply has no JSON array at resultPath "docs"',
  ],
])('a missing or useless reply names the request', async (answer, status, message) => {
  const error = await rejection(mocked({}, answer).graph.search('vertex'))
  expect(error).toMatchObject({ method: 'POST', url: `${BASE}/db/_find`, status })
  expect(error.message).toContain(`POST ${BASE}/db/_find ${message}`)
})

describe('a signal', () => {
  /** A source on a server that answers only when the test does, through `held`. */
  async function stalled(changes) {
    const held = []
    const server = http.createServer((_, reply) => held.push(reply)).listen(0, '127.0.0.1')
    await once(server, 'listening')
    onTestFinished(() => void server.close().closeAllConnections())
    const mapping = couchMapping(`http://127.0.0.1:${server.address().port}`, 'db', changes)
    return { held, ...watched(mapping, fetch) }
  }

  test.each([
    ['search', 'vertex'],
    ['add', vertex('x')],
    ['delete', vertex('x')],
  ])('stops %s, before its request or during it', async (call, argument) => {
    const { graph, held, requests } = await stalled()
    await expect(graph[call](argument, { signal: AbortSignal.abort('early') })).rejects.toBe(
      'early',
    )
    expect(requests).toEqual([])

    const controller = new AbortController()
    const outcome = rejection(graph[call](argument, { signal: controller.signal }))
    await expect.poll(() => held.length).toBe(1)
    controller.abort()
    expect(await outcome).toBe(controller.signal.reason)
  })

  test('stops a call that waits for its turn, and an aborted bulk stays queued', async () => {
    const { graph, held, requests } = await stalled(add({ bulk: COUCH_BULK }))
    const [first, second] = [new AbortController(), new AbortController()]
    await graph.add(vertex('x'))
    const flushing = rejection(graph.flush({ signal: first.signal }))
    const waiting = rejection(graph.add(vertex('y'), { signal: second.signal }))
    await expect.poll(() => held.length).toBe(1)

    second.abort('second')
    expect(await waiting).toBe('second')
    first.abort('first')
    expect(await flushing).toBe('first')

    const again = graph.flush()
    await expect.poll(() => held.length).toBe(2)
    held[1].end()
    await again
    expect(JSON.parse(requests[1].body).docs).toEqual([{ _id: 'x', type: 'thing' }])
  })
})
