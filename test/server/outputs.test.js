import { interpret } from 'vite-plugin-typed-mustache/runtime'
import * as server from 'vite-plugin-typed-mustache/server'
import { describe, expect, test, vi } from 'vitest'
import { build, pageProject } from '../support/bundlers.js'
import { ALL, buildTemplates, STREAMING, tracked } from './builds.js'

const { bufferedOutput, chunkedOutput, limitedOutput, respond, stream, write } = server
const STATIC = 'static é '.repeat(100)
const built = buildTemplates({
  page: `${STATIC}{{name}}`,
  'note.txt': '{{name}}{{@context.user}}',
  list: '{{#rows}}{{.}}{{/rows}}',
  keys: '{{^rows}}none{{/rows}}{{#rows}}{{#-first}}[{{/-first}}{{-index}}{{.}}{{#-last}}]{{/-last}}{{/rows}}{{^rows}}none{{/rows}}',
  twice: '{{#rows}}{{.}}{{/rows}}\n{{#rows}}{{.}}{{/rows}}',
  empty: '{{^rows}}none{{/rows}}',
  grid: '{{#groups}}{{>list}}{{/groups}}',
  emptyGrid: '{{#groups}}{{>empty}}{{/groups}}',
  framed: '{{<frame}}{{$body}}{{>list}}{{/body}}{{/frame}}',
  frame: '<{{$body}}{{/body}}>',
})

const encode = (text) => new TextEncoder().encode(text)
const decode = (bytes) => Buffer.from(bytes).toString()
const written = (template, model) => decode(write(template, model, bufferedOutput()).bytes())
const kilobyte = () => 'x'.repeat(1024)

describe.each([bufferedOutput, chunkedOutput])('%o', (create) => {
  test('can be used again after close, without harm to what it gave out', async () => {
    const output = write(String, 'first', create())
    const [bytes, streamed] = [output.bytes(), output.stream()]
    const target = output.transferTo(chunkedOutput())
    output.close()
    expect(output.size).toBe(0)
    expect(decode(write(String, 'two', output).bytes())).toBe('two')
    const earlier = [decode(bytes), decode(target.bytes()), await new Response(streamed).text()]
    expect(earlier).toEqual(['first', 'first', 'first'])
  })

  test('gathers several renders, and one inside a getter', () => {
    const { list } = built.Rollup
    const rows = ['a', { toMustache: () => written(list, { rows: [1, 2] }) }, 'b']
    const output = write(list, { rows }, write(list, { rows: [0] }, create()))
    expect(decode(output.bytes())).toBe('0a12b')
  })
})

describe('limitedOutput', () => {
  test.each([
    [4, [], [4]],
    [3, [-1], [-1]],
  ])('with limit %i opens once, and closes once', (limit, beforeClose, afterClose) => {
    const consumer = { write: vi.fn(), close: vi.fn() }
    const sizes = []
    const output = limitedOutput(limit, (size) => (sizes.push(size), consumer))
    output.write(encode('abc'))
    expect(output).toMatchObject({ limit, size: 3, consumer: undefined })
    output.write(encode('d'))
    expect(sizes).toEqual(beforeClose)
    output.close()
    output.close()
    expect(sizes).toEqual(afterClose)
    expect(output.consumer).toBe(consumer)
    expect(consumer.close).toHaveBeenCalledOnce()
    expect(() => output.write(encode('e'))).toThrow('closed')
  })

  test('does not call an open that threw again', () => {
    const open = vi.fn(() => expect.unreachable('no consumer'))
    const output = limitedOutput(0, open)
    expect(() => output.write(encode('a'))).toThrow('no consumer')
    output.close()
    expect(open).toHaveBeenCalledOnce()
  })

  test.each([-1, NaN, '8', null])('refuses the limit %o', (limit) => {
    expect(() => limitedOutput(limit, bufferedOutput)).toThrow(RangeError)
    expect(() => respond(String, '', { limit })).toThrow(RangeError)
  })
})

describe.each(ALL)('%s', (name) => {
  test('keeps @context, and runs a wrapper that copies a template', async () => {
    const { note, withContext } = built[name]
    expect(written(withContext(note, { user: '!' }), { name: '<' })).toBe('<!')
    const loud = Object.assign((model) => note(model).toUpperCase(), note)
    const response = respond(loud, { name: 'a' }, { status: 201, headers: { 'x-a': 'b' } })
    expect([response.status, await response.text()]).toEqual([201, 'A'])
    expect(Object.fromEntries(response.headers)).toEqual({
      'content-length': '1',
      'content-type': 'text/plain; charset=utf-8',
      'x-a': 'b',
    })
  })

  test.each([
    ['', 'nonenone'],
    ['a', '[1a]'],
    ['abc', '[1a2b3c]'],
  ])('gives the items of %o their loop keys, from any iterable', (letters, expected) => {
    function* items() {
      yield* letters
    }
    for (const rows of [items(), items, { [Symbol.iterator]: items }, new Set(letters)]) {
      expect(written(built[name].keys, { rows })).toBe(expected)
      expect(written(built[name].keys, { rows })).toBe(expected)
    }
  })

  test('takes an object whose iterator is unset for no list', () => {
    const rows = { [Symbol.iterator]: undefined, toMustache: () => 'one' }
    expect(written(built[name].list, { rows })).toBe('one')
  })

  test('finishes an iterator that only an inverted section saw, and keeps its items', () => {
    const model = tracked(3)
    expect(written(built[name].empty, model)).toBe('')
    expect(model.isClosed).toBe(true)
    expect(written(built[name].twice, model)).toBe('012\n012')
  })

  test('respond throws an error within the limit, and fails the body past it', async () => {
    const failing = () => tracked(9, (index) => (index < 5 ? 'x' : expect.unreachable('broken')))
    expect(() => respond(built[name].list, failing(), { limit: 5 })).toThrow('broken')
    const read = async () => respond(built[name].list, failing(), { limit: 1 }).text()
    await expect(read()).rejects.toThrow('broken')
  })
})

describe.each(STREAMING)('%s, streaming', (name) => {
  test('shares static text between renders, and a reader cannot spoil it', async () => {
    const { page } = built[name]
    function firstChunk() {
      const chunks = []
      write(page, {}, chunkedOutput()).transferTo({ write: (bytes) => chunks.push(bytes) })
      return chunks[0]
    }
    expect(firstChunk()).toBe(firstChunk())
    for (const body of [write(page, {}, chunkedOutput()).stream(), stream(page, {})])
      for await (const chunk of body) chunk.fill(0)
    expect(written(page, {})).toBe(STATIC)
  })

  test.each([
    ['stream', stream],
    ['respond', (template, model) => respond(template, model).body],
  ])('%s keeps pace with its reader, and stops when that cancels', async (_, start) => {
    const { framed, withContext } = built[name]
    const model = tracked(10_000, kilobyte)
    const reader = start(withContext(framed, {}), model).getReader()
    await reader.read()
    await reader.read()
    expect(model.pulled).toBeLessThan(100)
    expect(model.isClosed).toBe(false)
    await reader.cancel()
    expect(model.isClosed).toBe(true)
    // What is left of it must not pass for the whole list.
    expect(() => written(framed, model)).toThrow('iterator_exhausted')
  })

  test('closes every iterator when an output throws, and reports that error', () => {
    const inner = { next: () => ({ value: kilobyte() }), return: () => expect.unreachable() }
    const outer = tracked(9, () => ({ rows: { [Symbol.iterator]: () => inner } }))
    const output = { write: () => expect.unreachable('disk full') }
    expect(() => write(built[name].grid, { groups: outer.rows }, output)).toThrow('disk full')
    expect(outer.isClosed).toBe(true)
  })

  test('stops the render when a Response refuses its options', () => {
    const model = tracked(1000, kilobyte)
    expect(() => respond(built[name].list, model, { status: 600 })).toThrow(RangeError)
    expect(model.isClosed).toBe(true)
  })

  test('a long iterator serves inverted sections, but only one loop', () => {
    expect(written(built[name].keys, tracked(50_010))).toMatch(/^\[10.*50009\]$/)
    for (const model of [tracked(50_010), tracked(5000, kilobyte)])
      expect(() => written(built[name].twice, model)).toThrow(
        /^twice.mustache:1:1 {2}iterator_exhausted/,
      )
  })

  test('leaves no iterators open after inverted sections', () => {
    const endless = tracked(Infinity)
    written(built[name].empty, endless)
    expect(endless.isClosed).toBe(true)

    const inner = []
    let mostOpen = 0
    const groups = tracked(1000, () => {
      mostOpen = Math.max(mostOpen, inner.filter(({ isClosed }) => !isClosed).length)
      inner.push(tracked(2))
      return inner.at(-1)
    })
    written(built[name].emptyGrid, { groups: groups.rows })
    expect(mostOpen).toBeLessThan(300)
  })
})

test('any function from a model to a string will do, and no other', () => {
  expect(written(interpret('{{.}}'), 'é<')).toBe('é&lt;')
  expect(respond(String, 1).headers.get('content-type')).toBe('text/html; charset=utf-8')
  expect(() => written(async () => 'a')).toThrow('must return a string, not a promise')
  expect(() => written(() => 1)).toThrow('must return a string, not number')
})

test("Vite's server build imports /server, and Rollup's holds it", () => {
  const imported = /from ["']vite-plugin-typed-mustache\/server["']/
  expect(built['Vite SSR'].code).toMatch(imported)
  expect(built.Rollup.code).not.toMatch(imported)
})

test.each(['vite', 'rollup'])('%s: what is not used adds no byte', async (bundler) => {
  const project = pageProject('{{#rows}}{{name}}{{/rows}}')
  const { code } = await build(bundler, project)
  expect(code).not.toMatch(/sink|TextEncoder|Uint8Array|fragment|registry|yield/i)
  project.write({
    'main.js': `import { createRegistry, stringTemplate } from 'vite-plugin-typed-mustache/registry'
      import { mustache } from 'vite-plugin-typed-mustache/runtime'
      const unused = mustache\`{{#a}}{{b}}{{/a}}\`
      ${project.read('main.js')}`,
  })
  expect((await build(bundler, project)).code).toBe(code)
})
