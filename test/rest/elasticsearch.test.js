// A mapping in the shape of Unipop's for Elasticsearch, judged by the requests that it makes.

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runs } from '../support/arbitraries.js'
import { conditions } from './conditions.js'
import { ADD, BASE, linesOf, rejection, vertex, watched } from './stores.js'

const CLAUSES = `
  {{#predicates}}{ "{{op}}": { "{{key}}": {{value}} } }{{^-last}},{{/-last}}{{/predicates}}
  {{#predicates.0}}{{#complex.0}},{{/complex.0}}{{/predicates.0}}
  {{#complex}}{{.}}{{^-last}},{{/-last}}{{/complex}}
  {{#complex.0}}{{#children.0}},{{/children.0}}{{/complex.0}}
  {{^complex}}{{#predicates.0}}{{#children.0}},{{/children.0}}{{/predicates.0}}{{/complex}}
  {{#children}}{{>query}}{{^-last}},{{/-last}}{{/children}}`

const SEARCH = `{{#limit}}{ "size": {{.}}, "query": {{/limit}}
{{^predicates}}{ "match_all": {} }{{/predicates}}
{{#predicates}}
  {{#and}}{ "bool": { "filter": [${CLAUSES}] } }{{/and}}
  {{#or}}{ "bool": { "should": [${CLAUSES}] } }{{/or}}
{{/predicates}}
{{#limit}} }{{/limit}}`

const BULK = `{{#bulk}}
{{#url}}
{"index":{"_index":"{{resource}}","_id":"{{id}}"} }
{{/url}}
{{#object}}
{{>document}}
{{/object}}
{{/bulk}}`

const MAPPING = {
  class: 'org.unipop.rest.RestSourceProvider',
  baseUrl: `${BASE}/`,
  resultPath: 'hits.hits',
  search: { url: '{{resource}}/_search', template: SEARCH },
  add: {
    url: '/{{resource}}/{{type}}/{{id}}',
    template: ADD.replaceAll(' ', '\n'),
    bulk: { url: '/_bulk', template: BULK },
    commit: { url: '/{{resource}}/_refresh' },
  },
  delete: { url: '{{resource}}/{{type}}/{{id}}' },
  opTranslator: { eq: 'term', within: 'terms', gt: 'loses_to_the_matcher' },
  complexTranslator: [
    {
      ops: ['lt', 'lte', 'gt', 'gte'],
      template: '{"range": {"{{key}}": {"{{op}}": {{value}} } } }',
    },
    {
      op: 'between',
      template: '{"range": {"{{key}}": {"gte": {{value.0}}, "lt": {{value.1}} } } }',
    },
    { op: 'neq', template: '{"bool": {"must_not": {"term": {"{{key}}": {{value}} } } } }' },
    { op: 'without', template: '{"bool": {"must_not": {"terms": {"{{key}}": {{value}} } } } }' },
  ],
  vertices: [
    {
      resource: 'things',
      id: '@_source.id',
      label: '@_source.type',
      properties: { a: '@_source.a', b: '@_source.b' },
      dynamicProperties: false,
    },
  ],
  edges: [
    {
      resource: 'links',
      id: '@_source.id',
      label: 'link',
      outVertex: { ref: true, id: '@_source.from', label: 'thing', properties: {} },
      inVertex: { id: '@_source.to', label: 'thing', properties: { a: '@_source.toA' } },
    },
  ],
}
const NO_HITS = { hits: { hits: [] } }
const open = (answer = () => NO_HITS, changes) => watched({ ...MAPPING, ...changes }, answer)

async function queryFor(where, changes) {
  const { graph, requests } = open(undefined, changes)
  await graph.search('vertex', { where })
  return JSON.parse(requests[0].body).query
}

function whereOf(query) {
  const { bool, range, term, terms } = query
  if (bool?.filter) return { and: bool.filter.map(whereOf) }
  if (bool?.should) return { or: bool.should.map(whereOf) }
  if (bool) return { ...whereOf(bool.must_not), op: bool.must_not.term ? 'neq' : 'without' }
  const [[key, value]] = Object.entries(range ?? term ?? terms)
  if (!range) return { key, op: term ? 'eq' : 'within', value }
  const [ops, bounds] = [Object.keys(value), Object.values(value)]
  return ops[1] ? { key, op: 'between', value: bounds } : { key, op: ops[0], value: bounds[0] }
}

/** The same for conditions that differ only in order and in needless groups. */
function canonical(where) {
  function parts(part, join) {
    const inner = part.and ?? part.or
    return part[join] || inner?.length === 1
      ? inner.flatMap((it) => parts(it, join))
      : [canonical(part)]
  }
  const inner = where.and ?? where.or
  if (!inner) return JSON.stringify([where.key, where.op, where.value])
  if (inner.length === 1) return canonical(inner[0])
  const join = where.and ? 'and' : 'or'
  return `${join}(${parts(where, join).sort()})`
}

test('a recursive template gives valid JSON with every clause in its place', async () => {
  const wheres = conditions(['a', 'b', 'id'], [0, 7, false, '', '"}]}', '\\', '{{a}}\n'], 1)
  await fc.assert(
    fc.asyncProperty(wheres, async (where) => {
      expect(canonical(whereOf(await queryFor(where)))).toBe(canonical(where))
    }),
    runs(300),
  )
})

const eq = (key, value) => ({ key, op: 'eq', value })

test('an or with an unsupported branch is not sent, and an and loses only that part', async () => {
  const plain = { complexTranslator: [] }
  const or = { or: [eq('a', 1), { key: 'b', op: 'lt', value: 2 }] }

  expect(await queryFor(or, plain)).toEqual({ match_all: {} })
  expect(whereOf(await queryFor({ and: [or, eq('b', 3)] }, plain))).toEqual({ and: [eq('b', 3)] })
})

test('an object, which a store would read as operators, is not sent', async () => {
  expect(await queryFor(eq('a', { value: 'x', boost: 2 }))).toEqual({ match_all: {} })
})

test('the first matcher wins, and a key is the last segment of a field', async () => {
  const complexTranslator = [
    { key: 'type', template: '{"{{key}}": {{value}} }' },
    { op: 'eq', template: '{"second": {{value}} }' },
  ]
  const query = await queryFor({ and: [eq('label', 'x'), eq('a', 1)] }, { complexTranslator })
  expect(query.bool.filter).toEqual([{ type: 'x' }, { second: 1 }])
})

test('between falls back on gte and lt', async () => {
  const changes = { complexTranslator: MAPPING.complexTranslator.slice(0, 1) }
  const query = await queryFor({ key: 'a', op: 'between', value: [1, 5] }, changes)
  expect(query.bool.filter).toEqual([{ range: { a: { gte: 1 } } }, { range: { a: { lt: 5 } } }])
})

test('edges have their ends, and a hit that lacks one is no edge', async () => {
  const sources = [
    { id: 1, from: 'x', to: 'y', toA: 0 },
    { id: 2, from: 'x' },
  ]
  const { graph } = open(() => ({ hits: { hits: sources.map((_source) => ({ _source })) } }))

  expect(await graph.search('edge')).toStrictEqual([
    {
      id: 1,
      label: 'link',
      properties: {},
      outVertex: { id: 'x', label: 'thing' },
      inVertex: vertex('y', { a: 0 }),
    },
  ])
})

test('a bulk is NDJSON, with the elements as they were when added', async () => {
  const { graph, requests } = open()
  const first = vertex('a"/b', { a: ['x\n y'] })
  await graph.add(first)
  first.properties.a.pop()
  await graph.add({ id: 7, label: 'link', outVertex: vertex('x'), inVertex: vertex('y') })
  await graph.flush()

  expect(linesOf(requests)).toEqual(['POST /_bulk'])
  expect(requests[0].headers.get('content-type')).toBe('application/x-ndjson')
  expect(requests[0].body.split('\n').map((line) => line && JSON.parse(line))).toEqual([
    { index: { _index: 'things', _id: 'a"/b' } },
    { id: 'a"/b', type: 'thing', a: ['x\n y'] },
    { index: { _index: 'links', _id: '7' } },
    { id: 7, from: 'x', to: 'y' },
    '',
  ])
})

test('a commit precedes the search that follows writes, until it succeeds', async () => {
  let isDown = true
  const { graph, requests } = open((url) =>
    isDown && url.endsWith('_refresh') ? new Response('', { status: 503 }) : NO_HITS,
  )
  await graph.add(vertex('x'))
  await expect(graph.search('vertex')).rejects.toMatchObject({ method: 'GET', status: 503 })
  isDown = false
  await graph.search('vertex')
  await graph.search('vertex')
  await graph.delete(vertex('x'))
  await graph.search('vertex')

  const [commit, search] = ['GET /things/_refresh', 'POST /things/_search']
  const deletion = 'DELETE /things/thing/x'
  expect(linesOf(requests)).toEqual([
    'POST /_bulk',
    commit,
    commit,
    search,
    search,
    deletion,
    commit,
    search,
  ])
})

const REFUSED = { index: { status: 429, error: { type: 'es_rejected_execution_exception' } } }

test.each([
  ['the refused item', [{ index: { status: 201 } }, REFUSED], ['y']],
  ['all, if the items do not line up', [REFUSED], ['x', 'y']],
  ['all, if there are no items', undefined, ['x', 'y']],
])('errors: true leaves queued %s', async (_, items, ids) => {
  const replies = [{ errors: true, items }, { errors: false }]
  const { graph, requests } = open(() => replies.shift())
  await graph.add(vertex('x'))
  await graph.add(vertex('y'))

  expect((await rejection(graph.flush())).elements).toEqual(ids.map((id) => vertex(id)))
  await graph.flush()
  await graph.flush()
  expect(requests).toHaveLength(2)
  expect(requests[1].body.match(/(?<="_id":")\w/g)).toEqual(ids)
})
