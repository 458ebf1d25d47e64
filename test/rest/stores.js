import { once } from 'node:events'
import expressPouchDb from 'express-pouchdb'
import memory from 'pouchdb-adapter-memory'
import PouchDb from 'pouchdb-core'
import { createRestSource } from 'vite-plugin-typed-mustache/rest'

/**
 * A CouchDB-compatible server on a free loopback port. Gives `{ url, create(name, docs), close() }`.
 * PouchDB has global state, so a process can start only one.
 */
export async function startPouchDb() {
  const app = expressPouchDb(PouchDb.plugin(memory).defaults({ adapter: 'memory' }), {
    mode: 'minimumForPouchDB',
    overrideMode: { include: ['routes/find'] },
  })
  const server = app.listen(0, '127.0.0.1')
  await once(server, 'listening')
  const url = `http://127.0.0.1:${server.address().port}`

  async function request(method, path, body) {
    const headers = { 'content-type': 'application/json' }
    const reply = await fetch(`${url}/${path}`, { method, headers, body: JSON.stringify(body) })
    const text = await reply.text()
    if (!reply.ok) throw new Error(text)
  }
  return {
    url,
    async create(name, docs = []) {
      await request('PUT', name)
      await request('POST', `${name}/_bulk_docs`, { docs })
    },
    close() {
      server.close()
      server.closeAllConnections()
    },
  }
}

export const ADD = '{ {{#prop}}"{{key}}":"{{value}}"{{^-last}}, {{/-last}}{{/prop}} }'

export const COUCH_BULK = {
  url: '{{resource}}/_bulk_docs',
  template: '{"docs":[{{#bulk}}{{#object}}{{>add}}{{/object}}{{^-last}},{{/-last}}{{/bulk}}]}',
}

const clauses = (open, close) => `
  {{#predicates}}${open}{"{{key}}": {"{{op}}": {{value}} } }${close},{{/predicates}}
  {{#complex}}${open}{{.}}${close},{{/complex}}
  {{#children}}${open}{{>self}}${close},{{/children}}`
const NOTHING = '{"_id": {"$exists": false} }'

// PouchDB loses results when it merges the parts of an `$and`, so this says "none of them fails".
const MANGO = `{{#limit}}{"limit": {{.}}, "selector": {{/limit}}{
  {{#predicates.and}}"$nor": [${clauses('{"$nor": [', ']}')} ${NOTHING}]{{/predicates.and}}
  {{#predicates.or}}"$or": [${clauses('', '')} ${NOTHING}]{{/predicates.or}}
}{{#limit}} }{{/limit}}`

export function couchMapping(baseUrl, resource, changes) {
  return {
    baseUrl,
    resultPath: 'docs',
    search: { url: '{{resource}}/_find', template: MANGO },
    add: { method: 'PUT', url: '{{resource}}/{{_id}}', template: ADD },
    delete: { url: '{{resource}}/{{_id}}' },
    opTranslator: { eq: '$eq', gt: '$gt', within: '$in' },
    vertices: [{ resource, id: '@_id', label: '@type', properties: { a: '@a', b: '@b' } }],
    ...changes,
  }
}

export const vertex = (id, properties = {}) => ({ id, label: 'thing', properties })

/** A source whose `fetch` notes each request in `requests`, and leaves the reply to `answer`. */
export function watched(mapping, answer, options) {
  const requests = []
  async function noting(url, init) {
    requests.push({ url, ...init })
    const reply = await answer(url, init)
    return reply instanceof Response ? reply : Response.json(reply)
  }
  return { requests, graph: createRestSource(mapping, { ...options, fetch: noting }) }
}

export const BASE = 'http://store.invalid'

/** For what needs no store, or a reply that the real one does not give. */
export function mocked(changes, answer = () => ({ docs: [] }), options) {
  return watched(couchMapping(BASE, 'db', changes), answer, options)
}

export const linesOf = (requests) =>
  requests.map(({ method, url }) => `${method} ${url.replace(/^http:\/\/[^/]+/, '')}`)

export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Expected a rejection.')),
    (error) => error,
  )
