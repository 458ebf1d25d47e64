import fc from 'fast-check'
import { interpret } from 'vite-plugin-typed-mustache/runtime'
import { describe, expect, test } from 'vitest'
import { runs } from '../support/arbitraries.js'
import { entryFor, run, testProject } from '../support/bundlers.js'
import { ADD, BASE, linesOf, mocked, vertex } from './stores.js'

const TEXT = `"'\\\n<&=\`>{{a}} /../?#%2F$&é😀`
const SEARCH =
  '{{#predicates.and.predicates}}{"{{key}}": {"{{op}}": [{{value}}, {{{value}}}, "*{{value}}*"]} }{{/predicates.and.predicates}}'
const PATH = '{{resource}}/{{_id}}/{{{_id}}}?q={{&a}}\n'
const eq = (value) => ({ where: { key: 'a', op: 'eq', value } })

async function expectEncodedOnce({ search, add, url }, text) {
  const { graph, requests } = mocked({
    search: { url: '', template: search },
    add: { url, template: add },
  })
  await graph.search('vertex', eq(text))
  await graph.add(vertex(`${text}-`, { a: text, b: [1, text] }))

  expect(JSON.parse(requests[0].body)).toEqual({ a: { $eq: [text, text, `*${text}*`] } })
  expect(JSON.parse(requests[1].body)).toEqual({
    _id: `${text}-`,
    type: 'thing',
    a: text,
    b: [1, text],
  })
  const { pathname, searchParams, hash } = new URL(requests[1].url)
  expect(pathname.split('/').map(decodeURIComponent)).toEqual(['', 'db', `${text}-`, `${text}-`])
  expect([[...searchParams], hash]).toEqual([[['q', text]], ''])
}

describe('a value is encoded once', () => {
  test('in inline templates', async () => {
    const unit = fc.oneof(fc.constantFrom(...TEXT), fc.string({ unit: 'binary', maxLength: 1 }))
    await fc.assert(
      fc.asyncProperty(fc.string({ unit }), (text) =>
        expectEncodedOnce({ search: SEARCH, add: ADD, url: PATH }, text),
      ),
      runs(200),
    )
  })

  test.each(['compiler', 'interpreter'])('in imported ones, under the %s', async (engine) => {
    const kinds = {
      'html.mustache': '',
      'x.json.mustache': '',
      'x.txt.mustache': '',
      'x.xml.mustache': '{{! @strict }}',
      'url.mustache': '{{! @escape url }}',
      'own.mustache': '{{! @escape ./shout.js }}',
    }
    const files = { 'shout.js': 'export default (text) => text.toUpperCase()' }
    const names = {}
    for (const [role, text] of Object.entries({ search: SEARCH, add: ADD, url: PATH })) {
      files[`${role}.mustache`] = text
      for (const [kind, directive] of Object.entries(kinds)) {
        files[`${role}-${kind}`] = directive + (role === 'add' ? text : `{{>${role}}}`)
        names[`${role}-${kind}`] = `./${role}-${kind}`
      }
    }
    const project = testProject({ ...files, 'main.js': entryFor(names) })
    const { templates } = (await run('rolldown', project, { options: { engine } })).module

    for (const kind of Object.keys(kinds)) {
      const [search, add, url] = ['search', 'add', 'url'].map(
        (role) => templates[`${role}-${kind}`],
      )
      await expectEncodedOnce({ search, add, url }, TEXT)
    }
  })

  test('even if it is a placeholder', async () => {
    const seen = []
    const url = interpret(PATH, { escape: (text) => (seen.push(text), text) })
    await expectEncodedOnce({ search: SEARCH, add: ADD, url }, 'x')

    expect(seen).not.toContain('x-')
    await expectEncodedOnce({ search: SEARCH, add: ADD, url }, seen.join())
  })

  test('in the query of a GET search', async () => {
    const search = { method: 'get', field: 'filter', url: '{{resource}}?page=1', template: SEARCH }
    const { graph, requests } = mocked({ search })
    await graph.search('vertex', eq(TEXT))

    const { searchParams } = new URL(requests[0].url)
    expect(requests[0]).toMatchObject({ method: 'GET', body: undefined })
    expect([...searchParams.keys()]).toEqual(['page', 'filter'])
    expect(JSON.parse(searchParams.get('filter')).a.$eq[0]).toBe(TEXT)
  })
})

test.each([
  ...[0, false, '', null, []].map((value) => [
    '{{#value}}yes{{/value}}{{^value}}no {{value}}{{/value}}',
    value,
    `no ${JSON.stringify(value)}`,
  ]),
  ['{{#value}}{{key}} {{.}}{{/value}}', 'key', 'a "key"'],
  ['{{#value}}{{.}}{{^-last}};{{/-last}}{{/value}} {{value.length}}', ['"', 0], '"\\"";0 2'],
  ['{{value.x.0}} {{#value}}{{toMustache}}{{/value}}', { x: ['"'], toMustache: 1 }, '"\\"" 1'],
  ['{{#value.RED}}red{{/value.RED}}{{#value.BLUE}}blue{{/value.BLUE}}', 'RED', 'red'],
  ['[{{value}}]', '1, 2', '["1, 2"]'],
  ["'{{key}}': '<{{value}}>'", "it's", "'a': '<it\\u0027s>'"],
  ['"\\"{{value}}" "{{value}} kg"', 7, '"\\"7" "7 kg"'],
])('%s with %j', async (text, value, expected) => {
  const { graph, requests } = mocked({
    add: { url: '', template: `{{#prop.2}}${text}{{/prop.2}}` },
  })
  await graph.add(vertex('x', { a: value }))
  expect(requests[0].body).toBe(expected)
})

test('__proto__ is a key like any other', async () => {
  const data = '{"__proto__":{"__proto__":{"x":1}}}'
  const properties = { ...JSON.parse('{"__proto__":"@__proto__"}'), constructor: '@constructor' }
  const { graph, requests } = mocked(
    { vertices: [{ resource: 'db', id: '@_id', label: 'thing', properties }] },
    () => ({ docs: [{ _id: 'x', ...JSON.parse(data) }, { _id: 'y' }] }),
  )
  const found = await graph.search('vertex')
  expect(found.map((element) => JSON.stringify(element.properties))).toEqual([data, '{}'])
  expect(found.map((element) => Object.keys(element.properties))).toEqual([['__proto__'], []])

  const where = { key: '__proto__', op: 'neq', value: {} }
  expect(await graph.search('vertex', { where })).toHaveLength(1)
  await graph.add(found[0])
  expect(requests.at(-1).body).toContain(data.slice(1, -1))
})

describe('URLs', () => {
  test.each([
    ['{{resource}}/{{_id}}{{a}}', vertex('.', { a: '.' }), '".." as a path segment'],
    ['{{resource}}/.{{_id}}/x', vertex('.'), '".." as a path segment'],
    ['{{resource}}/{{_id}}?x', vertex(''), '"" as a path segment'],
    [interpret('{{resource}}/{{typo}}'), vertex('x'), 'no value for {{typo}}'],
  ])('%s is refused if it would leave its place', async (url, element, message) => {
    const { graph, requests } = mocked({ delete: { url } })
    await expect(graph.delete(element)).rejects.toThrow(message)
    expect(requests).toEqual([])
  })

  test('a resource may be a path, an id may be optional, and dots in a query are harmless', async () => {
    const { graph, requests } = mocked({
      baseUrl: `${BASE}/api/`,
      add: { url: '/{{resource}}{{#id}}/{{.}}{{/id}}?a=/{{a}}', template: ADD },
      vertices: [{ resource: 'my db/things', id: '@_id', label: 'thing', properties: { a: '@a' } }],
    })
    await graph.add(vertex(undefined, { a: '..' }))
    await graph.add(vertex('...', { a: '' }))
    expect(linesOf(requests)).toEqual([
      'POST /api/my%20db/things?a=/..',
      'POST /api/my%20db/things/...?a=/',
    ])
  })

  test('a bulk prints the add URL, and never queues an element that has none', async () => {
    const bulk = { url: 'batch', template: '[{{#bulk}}"{{url}}"{{/bulk}}]' }
    const { graph, requests } = mocked({ add: { url: '{{resource}}/{{id}}', template: ADD, bulk } })
    await expect(graph.add(vertex('..'))).rejects.toThrow('add.url')
    await graph.add(vertex('a/b'))
    await graph.flush()
    expect(requests.map(({ body }) => body)).toEqual(['["db/a%2Fb"]'])
  })
})
