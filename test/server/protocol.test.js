// `send` and `respond` against the rules of HTTP, on real servers.

import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import net from 'node:net'
import { text } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test } from 'vitest'
import { buildTemplates, tracked } from './builds.js'

const built = buildTemplates({ list: '{{#rows}}{{.}}{{/rows}}' }, ['Rollup'])
const send = (reply, model, options) => built.Rollup.send(reply, built.Rollup.list, model, options)
const respond = (model, init) => built.Rollup.respond(built.Rollup.list, model, init)

const KILOBYTE = 'x'.repeat(1000)
const kilobytes = (count) => tracked(count, () => KILOBYTE)

/** Listens on loopback. `outcomes` gets `'sent'` or an error's message as each answer settles. */
async function serve(version, answer) {
  const outcomes = []
  async function handle(request, reply) {
    try {
      await answer(reply, request)
      outcomes.push('sent')
    } catch (error) {
      outcomes.push(error.message)
      if (!reply.headersSent) reply.writeHead(500)
      reply.end()
    }
  }
  const server =
    version === '2'
      ? http2.createServer(handle)
      : http.createServer({ rejectNonStandardBodyWrites: true }, handle)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections?.())
  const { port } = server.address()
  const url = `http://127.0.0.1:${port}`

  async function request(method = 'GET') {
    if (version !== '2') {
      const [reply] = await once(http.request(url, { method, agent: false }).end(), 'response')
      return { status: reply.statusCode, headers: reply.headers, body: await text(reply) }
    }
    const session = http2.connect(url)
    onTestFinished(() => session.destroy())
    const stream = session.request({ ':method': method })
    const [headers] = await once(stream, 'response')
    return { status: headers[':status'], headers, body: await text(stream) }
  }
  const settled = (...expected) => expect.poll(() => outcomes).toEqual(expected)
  return { port, url, request, settled }
}

describe.each(['1.1', '2'])('HTTP/%s', (version) => {
  describe.each([
    ['GET', 1],
    ['GET', 70],
    ['HEAD', 1],
    ['HEAD', 70],
  ])('%s of %i kB', (method, size) => {
    const body = method === 'GET' ? KILOBYTE.repeat(size) : ''

    test('replaces a stale Content-Length', async () => {
      const { request, settled } = await serve(version, (reply) =>
        send(reply, kilobytes(size), { headers: { 'Content-Length': 7 } }),
      )
      const reply = await request(method)
      expect(reply).toMatchObject({ status: 200, body })
      expect(reply.headers['content-length']).toBe(size === 1 ? '1000' : undefined)
      await settled('sent')
    })

    test.each([
      ['writeHead', 404, (reply) => reply.writeHead(404)],
      ['flushHeaders', 200, (reply) => reply.flushHeaders()],
    ])('is sent after %s', async (_, status, start) => {
      const { request, settled } = await serve(version, (reply) => {
        start(reply)
        return send(reply, kilobytes(size))
      })
      expect(await request(method)).toMatchObject({ status, body })
      await settled('sent')
    })

    test('rejects on a reply that has ended, and leaves it whole', async () => {
      const { request, settled } = await serve(version, (reply) => {
        reply.end()
        return send(reply, kilobytes(size))
      })
      expect(await request(method)).toMatchObject({ status: 200, body: '' })
      await settled('Cannot send the page: the reply has already ended.')
    })

    test('renders nothing for a reply that is destroyed', async () => {
      const model = kilobytes(size)
      const { request, settled } = await serve(version, (reply) => {
        reply.destroy(new Error('gone'))
        return send(reply, model)
      })
      await expect(request(method)).rejects.toThrow(/hang up|INTERNAL_ERROR/)
      await settled('sent')
      expect(model.pulled).toBe(0)
    })
  })

  describe.each([204, 205, 304])('status %i', (status) => {
    test.each([
      ['an option', (reply) => (reply.setHeader('Content-Length', 7), { status })],
      ['statusCode', (reply) => void (reply.statusCode = status)],
      ['writeHead', (reply) => void reply.writeHead(status)],
    ])('from %s renders nothing', async (way, prepare) => {
      const model = kilobytes(70)
      const { request, settled } = await serve(version, (reply) =>
        send(reply, model, prepare(reply)),
      )
      for (const method of ['GET', 'HEAD']) {
        const reply = await request(method)
        expect(reply).toMatchObject({ status, body: '' })
        const length = status === 205 && way !== 'writeHead' ? '0' : undefined
        expect(reply.headers['content-length']).toBe(length)
        expect(reply.headers['content-type']).toBeUndefined()
      }
      await settled('sent', 'sent')
      expect(model.pulled).toBe(0)
    })
  })

  test('a 1xx status is refused, and the reply can still be used', async () => {
    const { request, settled } = await serve(version, (reply) => send(reply, {}, { status: 103 }))
    expect((await request()).status).toBe(500)
    await settled('A reply needs a status of 200 or more, not 103.')
  })

  test.each([{ status: 201 }, { headers: { a: 'b' } }])('%j can come too late', async (options) => {
    const { request, settled } = await serve(version, (reply) =>
      send(reply.writeHead(404), {}, options),
    )
    expect((await request()).status).toBe(404)
    await settled('Cannot set a status or headers: the reply has already sent its headers.')
  })

  test('a reply that other code ends midway stops the render', async () => {
    const model = kilobytes(Infinity)
    const { request, settled } = await serve(version, (reply) => {
      const sending = send(reply, model)
      reply.end()
      return sending
    })
    await request()
    await settled('Cannot send the page: the reply has already ended.')
    expect(model.isClosed).toBe(true)
  })
})

test('an HTTP/2 client that leaves midway stops the render', async () => {
  const model = kilobytes(Infinity)
  const { url, settled } = await serve('2', (reply) => send(reply, model))
  const session = http2.connect(url)
  await once(session.request(), 'response')
  session.destroy()
  await settled('sent')
  expect(model.isClosed).toBe(true)
})

test.each([
  [{ 'Transfer-Encoding': 'chunked', 'Content-Length': 7 }, 200, 'chunked'],
  [{ Trailer: 'Server-Timing' }, 200, 'chunked'],
  [{ 'Transfer-Encoding': 'chunked' }, 204, undefined],
])('%j under %i goes without Content-Length', async (headers, status, encoding) => {
  const { request } = await serve('1.1', (reply) => send(reply, kilobytes(1), { status, headers }))
  const reply = await request()
  expect(reply).toMatchObject({ status, body: encoding ? KILOBYTE : '' })
  expect(reply.headers['transfer-encoding']).toBe(encoding)
  expect(reply.headers['content-length']).toBeUndefined()
})

describe('pipelined requests', () => {
  const get = (path, header = '') => `GET ${path} HTTP/1.1\r\nHost: localhost\r\n${header}\r\n`

  test('each get their page', async () => {
    const { port, settled } = await serve('1.1', (reply) => send(reply, kilobytes(200)))
    const client = net.connect(port, '127.0.0.1')
    client.write(get('/') + get('/') + get('/', 'Connection: close\r\n'))
    const bodies = (await text(client)).split('HTTP/1.1 200').slice(1)
    const sizes = bodies.map((body) => body.slice(body.indexOf('\r\n\r\n')).match(/x/g).length)
    expect(sizes).toEqual([200_000, 200_000, 200_000])
    await settled('sent', 'sent', 'sent')
  })

  test.each(['before', 'during'])('settle if the client leaves %s the call', async (moment) => {
    const models = []
    let listeners
    const { port, settled } = await serve('1.1', async (reply, { socket }) => {
      const model = kilobytes(Infinity)
      models.push(model)
      if (moment === 'before') {
        socket.setMaxListeners(0)
        await new Promise((resolve) => socket.once('close', resolve))
      } else listeners = socket.listenerCount('close')
      await send(reply, model)
    })
    const client = net.connect(port, '127.0.0.1')
    client.write(get('/').repeat(12))
    await expect.poll(() => models.length).toBe(12)
    client.destroy()
    await settled(...Array(12).fill('sent'))
    expect(models.filter(({ pulled, isClosed }) => pulled && !isClosed)).toEqual([])
    if (moment === 'during') expect(listeners).toBeLessThan(10)
  })
})

describe('respond', () => {
  test.each([204, 205, 304])('renders nothing under status %i', (status) => {
    const model = kilobytes(70)
    const response = respond(model, { status, headers: { 'content-length': '7', etag: '"a"' } })
    expect([response.status, response.body, model.pulled]).toEqual([status, null, 0])
    expect(Object.fromEntries(response.headers)).toEqual({
      etag: '"a"',
      ...(status === 205 && { 'content-length': '0' }),
    })
  })

  test.each([1, 70])('takes the status and headers of a Response, at %i kB', async (size) => {
    const headers = [
      ['set-cookie', 'a=1'],
      ['set-cookie', 'b=2'],
      ['content-type', 'text/x-own'],
    ]
    const given = new Response(null, { status: 404, statusText: 'No such page', headers })
    const response = respond(kilobytes(size), given)
    expect([response.status, response.statusText]).toEqual([404, 'No such page'])
    expect(response.headers.getSetCookie()).toEqual(['a=1', 'b=2'])
    expect(response.headers.get('content-type')).toBe('text/x-own')
    expect(await response.text()).toBe(KILOBYTE.repeat(size))
    expect(given.headers.has('content-length')).toBe(false)
  })

  test("drops the headers that describe a Response's own body", () => {
    const headers = { 'content-encoding': 'gzip', 'content-length': '3', etag: '"a"', a: 'b' }
    const response = respond(kilobytes(1), new Response('old', { headers }))
    expect(Object.fromEntries(response.headers)).toEqual({
      a: 'b',
      'content-length': '1000',
      'content-type': 'text/html; charset=utf-8',
    })
  })

  test('sets no Content-Length beside Transfer-Encoding', () => {
    const { headers } = respond(kilobytes(1), { headers: { 'transfer-encoding': 'chunked' } })
    expect(headers.has('content-length')).toBe(false)
  })

  test('refuses a 1xx status', () => {
    expect(() => respond({}, { status: 103 })).toThrow('a status of 200 or more, not 103')
  })
})
