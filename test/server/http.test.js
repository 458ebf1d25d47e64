import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import net from 'node:net'
import { text } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test } from 'vitest'
import { buildTemplates, STREAMING, tracked } from './builds.js'

const LIMIT = 64 * 1024
const built = buildTemplates({
  list: '{{#rows}}{{>row}}{{/rows}}',
  row: '{{.}}',
  'data.json': '"{{.}}"',
})

const KILOBYTE = 'x'.repeat(1024)
const kilobytes = (count) => tracked(count, () => KILOBYTE)
const failingAfter = (count) =>
  tracked(Infinity, (index) => {
    if (index === count) throw new Error('broken')
    return KILOBYTE
  })

/** Listens on loopback. `outcomes` gets `'sent'` or an error's message as each answer settles. */
async function serve(answer, { createServer } = http) {
  const outcomes = []
  const server = createServer((request, reply) =>
    answer(reply, request).then(
      () => outcomes.push('sent'),
      (error) => {
        outcomes.push(error.message)
        if (!reply.headersSent) reply.writeHead(500).end('sorry')
      },
    ),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections?.())
  const address = { host: '127.0.0.1', port: server.address().port }
  const request = async (options) =>
    (await once(http.request({ ...address, agent: false, ...options }).end(), 'response'))[0]
  return { address, request, outcomes }
}

describe.each([...STREAMING, 'no streaming'])('%s', (name) => {
  test.each([
    [0, '0'],
    [LIMIT, `${LIMIT}`],
    [LIMIT + 1, undefined],
  ])('%i bytes have the Content-Length %s', async (size, length) => {
    const { send, list } = built[name]
    const rows = ['é'.repeat(size >> 1), 'x'.repeat(size % 2)]
    const { request } = await serve((reply) =>
      send(reply.setHeader('Content-Length', 7), list, { rows }),
    )
    const [reply, head] = [await request(), await request({ method: 'HEAD' })]
    for (const { headers } of [reply, head]) {
      expect(headers['content-length']).toBe(length)
      expect(headers['content-type']).toBe('text/html; charset=utf-8')
    }
    expect([await text(reply), await text(head)]).toEqual([rows.join(''), ''])
  })

  test('an error within the limit leaves the reply untouched', async () => {
    const { send, list } = built[name]
    const { request, outcomes } = await serve((reply) =>
      send(reply, list, failingAfter(60), { status: 201, headers: { 'x-a': 'b' } }),
    )
    const reply = await request()
    expect([reply.statusCode, await text(reply), outcomes]).toEqual([500, 'sorry', ['broken']])
    expect(Object.keys(reply.headers).join()).not.toMatch(/x-a|content-type/)
  })
})

describe.each(STREAMING)('%s, streaming', (name) => {
  const serveList = (model, protocol) =>
    serve((reply) => built[name].send(reply, built[name].list, model), protocol)

  test('a slow client holds the render back, and one that leaves stops it', async () => {
    const model = kilobytes(200_000)
    let outgoing
    const { request, outcomes } = await serve(async (reply, { url }) =>
      url === '/ping' ? reply.end() : built[name].send((outgoing = reply), built[name].list, model),
    )
    const reply = await request()
    // A render that is not held back moves on at each turn of the event loop, and a request takes several.
    async function isHeld() {
      const before = model.pulled
      await text(await request({ path: '/ping' }))
      return model.pulled === before && outgoing.writableNeedDrain
    }
    await expect.poll(isHeld).toBe(true)
    const held = model.pulled
    expect(held).toBeLessThan(50_000)

    reply.resume()
    await expect.poll(() => model.pulled).toBeGreaterThan(held)
    outcomes.length = 0
    reply.destroy()
    await expect.poll(() => outcomes).toEqual(['sent'])
    expect(model.isClosed).toBe(true)
    expect(model.pulled).toBeLessThan(200_000)
  })

  test('HEAD renders no further than the limit', async () => {
    const model = kilobytes(10_000)
    const { request, outcomes } = await serveList(model)
    expect(await text(await request({ method: 'HEAD' }))).toBe('')
    await expect.poll(() => outcomes).toEqual(['sent'])
    expect([model.pulled < 100, model.isClosed]).toEqual([true, true])
  })

  test('an error after the headers aborts the reply', async () => {
    const { request, outcomes } = await serveList(failingAfter(100))
    const reply = await request()
    expect(reply.statusCode).toBe(200)
    await expect(text(reply)).rejects.toThrow('aborted')
    expect(outcomes).toEqual(['broken'])
  })

  test('100 concurrent streams never mix', async () => {
    const { send, list } = built[name]
    const rowOf = (url) => (index) => `${url}é${index}😀`.repeat(20)
    const waiting = []
    const { request } = await serve(async (reply, { url }) => {
      await new Promise((resolve) => waiting.push(resolve) === 100 && waiting.map((go) => go()))
      await send(reply, list, tracked(200, rowOf(url)), { limit: 100 })
    })
    const isRight = async (path) =>
      (await text(await request({ path }))) === [...tracked(200, rowOf(path)).rows].join('')
    const results = await Promise.all(Array.from({ length: 100 }, (_, id) => isRight(`/${id}`)))
    expect(results).toEqual(Array(100).fill(true))
  })
})

const sendList = (reply, model) => built.Rollup.send(reply, built.Rollup.list, model)

test('takes a status and headers, and keeps a Content-Type that is set', async () => {
  const { send, data } = built.Rollup
  const { request } = await serve((reply, { url }) => {
    if (url === '/own') reply.setHeader('content-type', 'application/problem+json')
    return send(reply, data, '"', { status: 404, headers: { 'Set-Cookie': ['a=1', 'b=2'] } })
  })
  expect(await request()).toMatchObject({
    statusCode: 404,
    headers: { 'content-type': 'application/json; charset=utf-8', 'set-cookie': ['a=1', 'b=2'] },
  })
  expect((await request({ path: '/own' })).headers['content-type']).toBe('application/problem+json')
})

test('a miss in a registry is named as such', () => {
  const { respond } = built[STREAMING[0]]
  expect(() => respond(undefined, {})).toThrow('Expected a template, not undefined.')
})

test('an HTTP/1.0 client, such as a proxy, is reset after an error', async () => {
  // Node takes a reset right behind data for an end. With several chunks, it has read them by then.
  const { address } = await serve((reply) =>
    built.Rollup.send(reply, built.Rollup.list, failingAfter(22), { limit: 0 }),
  )
  const client = net.connect(address)
  client.write('GET / HTTP/1.0\r\n\r\n')
  await expect(once(client.resume(), 'close')).rejects.toThrow('ECONNRESET')
})

describe('HTTP/2', () => {
  async function open(answer) {
    const { address, outcomes } = await serve(answer, http2)
    const session = http2.connect(`http://${address.host}:${address.port}`)
    onTestFinished(() => session.destroy())
    return { stream: session.request(), outcomes }
  }

  test('gets a whole reply, or an error', async () => {
    const whole = await open((reply) => sendList(reply, kilobytes(100)))
    expect(await text(whole.stream)).toBe(KILOBYTE.repeat(100))
    const broken = await open((reply) => sendList(reply, failingAfter(100)))
    await expect(once(broken.stream.resume(), 'close')).rejects.toThrow('INTERNAL_ERROR')
  })

  test('settles if the client left before the call', async () => {
    const { stream, outcomes } = await open(async (reply) => {
      stream.close()
      await once(reply, 'close')
      await sendList(reply, kilobytes(Infinity))
    })
    await expect.poll(() => outcomes).toEqual(['sent'])
  })
})

test('settles if the client left before the call', async () => {
  const { address, outcomes } = await serve(async (reply) => {
    client.destroy()
    await once(reply, 'close')
    await sendList(reply, kilobytes(Infinity))
  })
  const client = net.connect(address)
  client.write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n')
  await expect.poll(() => outcomes).toEqual(['sent'])
})
