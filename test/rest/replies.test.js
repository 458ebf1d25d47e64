// What a store's reply is taken to mean, against servers on loopback.

import { once } from 'node:events'
import http from 'node:http'
import { text } from 'node:stream/consumers'
import { inspect } from 'node:util'
import { createRestSource } from 'vite-plugin-typed-mustache/rest'
import { describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { build, testProject } from '../support/bundlers.js'
import { ADD, COUCH_BULK, couchMapping, linesOf, rejection, vertex } from './stores.js'

/** `answer` gives `[status, body, headers]`. A body that is not a string is sent as JSON. */
async function serve(answer) {
  const requests = []
  const server = http.createServer(async (incoming, reply) => {
    const { method, url, headers } = incoming
    const request = { method, url, headers, body: await text(incoming) }
    requests.push(request)
    const [status, body = '', replyHeaders] = answer(request)
    reply
      .writeHead(status, replyHeaders)
      .end(typeof body === 'string' ? body : JSON.stringify(body))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const close = () => void server.close().closeAllConnections()
  onTestFinished(close)
  const host = `127.0.0.1:${server.address().port}`
  const open = (changes, options) =>
    createRestSource(couchMapping(`http://${host}`, 'db', changes), options)
  return { host, requests, open, close }
}

const HTML = { 'content-type': 'text/html' }
const LOGIN = '<!doctype html><form>Sign in</form>'
const POST = { add: { url: '{{resource}}', template: ADD } }
const BULK = { add: { ...POST.add, bulk: COUCH_BULK } }
const add = (graph) => graph.add(vertex('x'))
const WRITES = [
  ['PUT', {}, add],
  ['POST', POST, add],
  ['DELETE', {}, (graph) => graph.delete(vertex('x'))],
  ['a bulk', BULK, (graph) => add(graph).then(() => graph.flush())],
]

describe.each(WRITES)('%s', (_, changes, write) => {
  test.each([301, 302, 303, 307, 308])('rejects a %i to a login page', async (status) => {
    const { open, requests } = await serve(({ url }) =>
      url.startsWith('/login') ? [200, {}] : [status, '', { location: '/login?token=t' }],
    )
    const error = await rejection(write(open(changes)))
    expect(error.message).toContain(`answered ${status}: the redirect to /login was not followed`)
    expect(requests).toHaveLength(1)
  })

  test('rejects a redirect that a custom fetch has followed', async () => {
    const { open } = await serve(({ url }) =>
      url === '/login' ? [200, {}] : [303, '', { location: '/login' }],
    )
    const graph = open(changes, {
      fetch: (url, init) => fetch(url, { ...init, redirect: 'follow' }),
    })
    await expect(write(graph)).rejects.toThrow('a redirected write is not known to be stored')
  })

  test.each([307, 308])('follows a %i to a moved store, without the secrets', async (status) => {
    const moved = await serve(() => [201])
    const { open, requests } = await serve(({ url }) => [
      status,
      '',
      { location: `http://${moved.host}/v2${url}` },
    ])
    await write(open(changes, { headers: { authorization: 'Bearer t' } }))
    const [{ method, url, body }] = requests
    expect(moved.requests).toMatchObject([{ method, url: `/v2${url}`, body }])
    expect(moved.requests[0].headers.authorization).toBeUndefined()
  })

  test.each([
    [LOGIN, HTML],
    [LOGIN, {}],
    ['Please <a href="/login">sign in</a>', HTML],
  ])('rejects 200 with %s', async (...page) => {
    const { open } = await serve(() => [200, ...page])
    await expect(write(open(changes))).rejects.toThrow('a web page does not confirm a write')
  })

  test.each([
    ['', HTML],
    ['OK', HTML],
    ['{"a":"<b>"}', HTML],
    ['<ok/>', { 'content-type': 'application/xml' }],
  ])('accepts 200 with "%s"', async (...reply) => {
    const { open } = await serve(() => [200, ...reply])
    await expect(write(open(changes))).resolves.toBeUndefined()
  })
})

test('a browser does not take a redirect for a stored write', async () => {
  const main = "export * from 'vite-plugin-typed-mustache/rest'"
  const { code } = await build('vite', testProject({ 'main.js': main }))
  const { host, requests } = await serve(({ url }) => {
    if (url === '/rest.js') return [200, code, { 'content-type': 'text/javascript' }]
    return url === '/db' ? [302, '', { location: '/login' }] : [200, LOGIN, HTML]
  })
  const browser = await launchBrowser()
  onTestFinished(browser.close)
  const { page } = await browser.open(`http://${host}`)
  const mapping = couchMapping(`//me:secret@${host}`, 'db', POST)

  // A string, since Vitest rewrites `import()` in a function.
  const message = await page.evaluate(`import('/rest.js')
    .then((rest) => rest.createRestSource(${JSON.stringify(mapping)}).add({ label: 'thing' }))
    .catch((error) => error.message)`)
  expect(message).toContain(`POST //${host}/db answered 0: the redirect was not followed`)
  const { headers } = requests.find(({ url }) => url === '/db')
  expect(headers.authorization).toBe(`Basic ${btoa('me:secret')}`)
})

test('a loop of redirects ends', async () => {
  const { open } = await serve(({ url }) => [307, '', { location: url }])
  await expect(add(open())).rejects.toMatchObject({ status: 307 })
})

test('a commit that is answered by a login page fails the search', async () => {
  const { open } = await serve(({ url }) =>
    url === '/commit' ? [200, LOGIN] : [200, { docs: [] }],
  )
  const graph = open({ add: { ...POST.add, commit: { url: 'commit' } } })
  await add(graph)
  await expect(graph.search('vertex')).rejects.toThrow('a web page does not confirm a write')
})

describe('a bulk of two', () => {
  const properties = { a: '@a', error: '@error' }
  const vertices = [{ resource: 'db', id: '@_id', label: '@type', properties }]
  const elements = [vertex('x', { a: 1 }), vertex('y', { a: 2, error: 'conflict' })]
  const conflict = (id) => ({ id, error: 'conflict', reason: 'Document update conflict.' })

  test.each([
    ['a redirect', () => [302, '', { location: '/login' }], 'xy'],
    ['a login page', () => [200, LOGIN, HTML], 'xy'],
    ['too few items', () => [201, [{ ok: true }]], 'xy'],
    ['no items', () => [201, []], 'xy'],
    ['too few actions', () => [200, { errors: false, items: [{ index: {} }] }], 'xy'],
    ['broken JSON', () => [201, '[{"ok":true},{"err'], 'xy'],
    ['one error for all', () => [200, { error: 'unauthorized' }], 'xy'],
    ['a refusal in NDJSON', () => [200, '{"error":"bad"}\n{"success":true}\n'], 'x'],
    ['a refusal that reads as the field does', () => [201, [{}, conflict('y')]], 'y'],
    ['an echo with an added error', ([x, y]) => [201, [{ ...x, error: 'conflict' }, y]], 'x'],
    ['an echo', (docs) => [201, docs], ''],
    ['an echo in another order', (docs) => [201, docs.toReversed()], ''],
    ['an echo with new ids', (docs) => [201, docs.map((doc, _id) => ({ ...doc, _id }))], ''],
  ])('answered with %s', async (_, answer, queued) => {
    const { open, requests } = await serve(({ body }) =>
      requests.length === 1 ? answer(JSON.parse(body).docs) : [201],
    )
    const graph = open({ ...BULK, vertices })
    for (const element of elements) await graph.add(element)
    const error = await graph.flush().catch((reason) => reason)
    expect(error?.elements.map(({ id }) => id).join('') ?? '').toBe(queued)

    await graph.flush()
    const resent = requests.slice(1).flatMap(({ body }) => JSON.parse(body).docs)
    expect(resent.map(({ _id }) => _id).join('')).toBe(queued)
  })

  test('under new_edits: false needs no items', async () => {
    const { open } = await serve(() => [201, []])
    const template = COUCH_BULK.template.replace('{"docs"', '{"new_edits":false,"docs"')
    const graph = open({ vertices, add: { ...POST.add, bulk: { ...COUCH_BULK, template } } })
    for (const element of elements) await graph.add(element)
    await expect(graph.flush()).resolves.toBeUndefined()
  })
})

describe('a search', () => {
  const docs = [{ _id: 'x', type: 'thing' }]

  test.each([
    [{ timed_out: true }, 'timed_out: true'],
    [{ _shards: { total: 3, failed: 1 } }, '_shards.failed: 1'],
    [{ _clusters: { skipped: 2 } }, '_clusters.skipped: 2'],
    [{ responseHeader: { partialResults: true } }, 'responseHeader.partialResults: true'],
    [{ terminated_early: true }, 'terminated_early: true'],
  ])('rejects %j', async (flags, named) => {
    const result = { ...flags, docs }
    const { open } = await serve(() => [200, { ...result, responses: [result] }])
    await expect(open().search('vertex')).rejects.toThrow(`incomplete (${named})`)
    const nested = await serve(() => [200, { responses: [result] }])
    await expect(nested.open({ resultPath: 'responses.0.docs' }).search('vertex')).rejects.toThrow(
      named,
    )
  })

  test('accepts a clean report, and an early stop that reached the limit', async () => {
    const flags = { timed_out: false, _shards: { skipped: 2, failed: 0 }, terminated_early: true }
    const { open } = await serve(() => [200, { ...flags, docs }])
    expect(await open().search('vertex', { limit: 1 })).toEqual([vertex('x')])
  })

  test.each([301, 302, 303, 307, 308])('rejects a login page behind a %i', async (status) => {
    const { open } = await serve(({ url }) =>
      url === '/login' ? [200, LOGIN, HTML] : [status, '', { location: '/login' }],
    )
    await expect(open().search('vertex')).rejects.toThrow(/not followed|no JSON array/)
  })

  test.each([
    [301, []],
    [302, []],
    [303, ['GET /results']],
    [307, ['POST /results']],
  ])('never loses its condition to a %i', async (status, followed) => {
    const { open, requests } = await serve(({ url }) =>
      url === '/results' ? [200, { docs }] : [status, '', { location: '/results' }],
    )
    const found = await open()
      .search('vertex')
      .catch((error) => error.status)
    expect(found).toEqual(followed.length ? [vertex('x')] : status)
    expect(linesOf(requests.slice(1))).toEqual(followed)
  })
})

describe('a password in baseUrl', () => {
  const basic = (pair) => `Basic ${Buffer.from(pair).toString('base64')}`

  test.each([
    ['me:secret', 'me:secret'],
    ['me%40home:a%2Fb%3A%25', 'me@home:a/b:%'],
    ['mé:pä😀', 'mé:pä😀'],
    ['me:a@b:100%', 'me:a@b:100%'],
    ['token', 'token:'],
    [':secret', ':secret'],
  ])('%s is sent as Basic authorisation', async (written, meant) => {
    const { open, host, requests } = await serve(() => [201])
    await add(open({ baseUrl: `http://${written}@${host}/api` }))
    expect(requests).toMatchObject([{ url: '/api/db/x', headers: { authorization: basic(meant) } }])
  })

  test('gives way to an Authorization header', async () => {
    const { open, host, requests } = await serve(() => [201])
    const headers = { Authorization: 'Bearer t' }
    await add(open({ baseUrl: `http://me:secret@${host}` }, { headers }))
    expect(requests[0].headers.authorization).toBe('Bearer t')
  })

  test('is in no part of an error', async () => {
    const { open, host, close } = await serve(({ headers }) => [401, headers])
    const graph = open({ baseUrl: `http://me:secret@${host}` })
    const errors = [await rejection(add(graph))]
    close()
    errors.push(await rejection(add(graph)))
    expect(errors.map(({ status }) => status)).toEqual([401, undefined])
    expect(inspect(errors, { depth: null })).not.toContain('secret')
    expect(inspect(errors, { depth: null })).not.toContain(basic('me:secret'))
  })

  test.each([
    'http://me:secret@',
    'http://me:secret@localhost:port',
    'http://me:a/secret@localhost',
    'http://me:1#secret@localhost',
    'http://me:a@b/secret@localhost',
    'me:secret@localhost',
  ])('is not quoted when the URL is invalid: case %#', async (baseUrl) => {
    const error = await rejection((async () => createRestSource(couchMapping(baseUrl, 'db')))())
    expect(error.message).toContain('baseUrl is not a valid URL')
    expect(inspect(error, { depth: null })).not.toContain('secret')
  })

  test('is not looked for in the path', async () => {
    const { open, host, requests } = await serve(() => [201])
    await add(open({ baseUrl: `http://${host}/@team` }))
    expect([requests[0].url, requests[0].headers.authorization]).toEqual(['/@team/db/x', undefined])
  })
})

describe('a big integer', () => {
  const ID = 9007199254740993n
  const docsOf = (...values) =>
    `{"docs":[${values.map((a, index) => `{"_id":${ID + BigInt(index * 2)},"type":"thing","a":${a}}`)}]}`

  const COPIES = [
    (found) => found,
    (found) => ({ ...found, properties: { ...found.properties } }),
    (found) => JSON.parse(JSON.stringify(found)),
  ]

  test.each([
    ['-9007199254740993', `-${ID}`],
    ['[{"b":123456789012345678901234567890}]', [{ b: '123456789012345678901234567890' }]],
    ['1152921504606846976', '1152921504606846976'],
    ['1152921504606847000', '1152921504606847000'],
    ['9007199254740991', 2 ** 53 - 1],
    ['100000000000000000000', 1e20],
    ['0.12345678901234568', 0.12345678901234568],
    ['"9007199254740993"', `${ID}`],
    ['"09007199254740993"', `0${ID}`],
    [String.raw`["\" 9007199254740993 \\",9007199254740993]`, ['" 9007199254740993 \\', `${ID}`]],
    ['{"9007199254740993":1}', { [ID]: 1 }],
    [`{"__proto__":${ID}}`, { ['__proto__']: `${ID}` }],
  ])('%s survives from reply to URL and body, in copies too', async (written, a) => {
    const { open, requests } = await serve(() => [200, docsOf(written)])
    for (const options of [{}, BULK]) {
      const graph = open(options)
      const [found] = await graph.search('vertex')
      expect(found).toStrictEqual(vertex(`${ID}`, { a }))

      for (const copy of COPIES) {
        await graph.add(copy(found))
        await graph.delete(copy(found))
        expect(requests.at(-2).body).toContain(`{ "_id":${ID}, "type":"thing", "a":${written} }`)
        expect(linesOf(requests).at(-1)).toBe(`DELETE /db/${ID}`)
      }
    }
    expect(linesOf(requests)[1]).toBe(`PUT /db/${ID}`)
  })

  test('is told from a string of the same digits beside it, by any source', async () => {
    const { open, requests } = await serve(() => [200, docsOf(`[${ID},"${ID}"]`)])
    await open().add((await open().search('vertex'))[0])
    expect(requests[1].body).toContain(`{ "_id":${ID}, "type":"thing", "a":[${ID},"${ID}"] }`)
  })

  test("leaves the caller's own strings of digits as strings", async () => {
    const { open, requests } = await serve(() => [200, docsOf(1)])
    const graph = open()
    const [found] = await graph.search('vertex')
    await graph.add(Object.assign(found, { id: `${ID + 2n}`, properties: { a: `${ID}` } }))
    expect(requests[1].body).toContain(`{ "_id":"${ID + 2n}", "type":"thing", "a":"${ID}" }`)
  })

  test('may be given as a bigint', async () => {
    const { open, requests } = await serve(() => [200, {}])
    await open().add(vertex(ID, { a: [5n] }))
    expect(requests[0].body).toContain(`{ "_id":${ID}, "type":"thing", "a":[5] }`)
  })

  test('is a number again in a condition', async () => {
    const { open, requests } = await serve(() => [200, docsOf(5, ID, '1e21')])
    const graph = open()
    const [, { id, properties }] = await graph.search('vertex')
    await graph.search('vertex', { where: { key: 'id', op: 'within', value: [id] } })
    expect(requests[1].body).toContain(`"$in": [${id}]`)
    const less = await graph.search('vertex', {
      where: { key: 'a', op: 'lt', value: properties.a },
    })
    expect(less.map((found) => found.properties.a)).toEqual([5])
  })

  test('is forgotten in a copy after 200,000 others, but not in the element', async () => {
    const many = Array.from({ length: 100_000 }, (_, index) => 10n ** 30n + BigInt(index))
    const replies = [
      docsOf(1),
      ...[many, many.map((n) => -n)].map(
        (list) => `{"docs":[{"_id":1,"type":"thing","a":[${list}]}]}`,
      ),
    ]
    const { open, requests } = await serve(() => [200, replies.shift() ?? {}])
    const graph = open()
    const [found] = await graph.search('vertex')
    await graph.search('vertex')
    const written = async (element) => graph.add(element).then(() => requests.at(-1).body)
    replies.unshift({})
    expect(await written({ ...found })).toContain(`"_id":${ID},`)
    await graph.search('vertex')
    expect(await written({ ...found })).toContain(`"_id":"${ID}",`)
    expect(await written(found)).toContain(`"_id":${ID},`)
  })

  test.each([
    ['eq', ID, [`${ID}`]],
    ['eq', `${ID}`, [`${ID}`]],
    ['eq', 5n, [5]],
    ['neq', ID, [5, 2 ** 53, 1e21]],
    ['within', [ID, 10n ** 21n], [`${ID}`, 1e21]],
    ['gt', 2 ** 53, [`${ID}`, 1e21]],
    ['lt', ID, [5, 2 ** 53]],
    ['between', [5.5, ID + 1n], [2 ** 53, `${ID}`]],
    ['gte', `${ID}`, []],
  ])('is compared exactly by %s: case %#', async (op, value, expected) => {
    const { open } = await serve(() => [200, docsOf(5, 2 ** 53, ID, '1e21')])
    const found = await open().search('vertex', { where: { key: 'a', op, value } })
    expect(found.map(({ properties }) => properties.a)).toEqual(expected)
  })

  test('is sent in a condition as digits, even if the app defines toJSON', async () => {
    Object.defineProperty(BigInt.prototype, 'toJSON', { value: () => 'text', configurable: true })
    onTestFinished(() => void delete BigInt.prototype.toJSON)
    const { open, requests } = await serve(() => [200, { docs: [] }])
    await open().search('vertex', { where: { key: 'id', op: 'within', value: [ID, -ID] } })
    expect(requests[0].body).toContain(`"$in": [${ID},-${ID}]`)
  })
})
