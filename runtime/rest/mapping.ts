import { readBaseUrl, type Address } from './base-url.ts'
import type { Render } from './placeholders.ts'
import { readSchema, type Kind, type Schema } from './schema.ts'
import type { Op } from './types.ts'
import { invalid, listAt, objectAt, pathAt, stringAt, templateAt } from './validate.ts'
import { OPS } from './where.ts'

export interface Route {
  /** Its place in the mapping, such as `add.bulk`. */
  key: string
  method: string
  url: Render
}

export interface BodyRoute extends Route {
  template: Render
}

interface Matcher {
  matches(field: string, op: Op): boolean
  template: Render
}

/** A `RestMapping` that has been checked, with its templates ready to call. */
export interface Mapping extends Address {
  resultPath: string[]
  maxResultSize: number
  /** `field` is set only for GET. */
  search: BodyRoute & { field: string | undefined }
  add?: BodyRoute
  bulk?: BodyRoute
  commit?: Route
  delete?: Route
  keywords: Map<string, string>
  matchers: Matcher[]
  schemas: Record<Kind, Schema[]>
}

/** The name under which a bulk's item holds its rendered add template. */
export const ADDED = 'add:rendered'

const KEYS =
  'baseUrl resultPath maxResultSize search add delete opTranslator complexTranslator vertices edges class valuesToString'
const ROUTE = ['url', 'method']
const BODY_ROUTE = [...ROUTE, 'template']

export function readMapping(value: unknown): Mapping {
  const given = objectAt('', value, KEYS.split(' '))
  const { resultPath = '', maxResultSize = 10_000, opTranslator = {} } = given
  if (!Number.isSafeInteger(maxResultSize) || (maxResultSize as number) < 1) {
    throw invalid('maxResultSize', 'must be a positive integer.')
  }
  const keywords = Object.entries(objectAt('opTranslator', opTranslator, OPS))
  const mapping: Mapping = {
    ...readBaseUrl(given.baseUrl),
    resultPath: resultPath === '' ? [] : pathAt('resultPath', resultPath),
    maxResultSize: maxResultSize as number,
    search: readSearch(given.search),
    ...(given.add !== undefined && readAdd(given.add)),
    keywords: new Map(keywords.map(([op, word]) => [op, stringAt(`opTranslator.${op}`, word)])),
    matchers: listAt('complexTranslator', given.complexTranslator, readMatcher),
    schemas: {
      vertex: listAt('vertices', given.vertices, (key, item) => readSchema('vertex', key, item)),
      edge: listAt('edges', given.edges, (key, item) => readSchema('edge', key, item)),
    },
  }
  if (given.delete !== undefined) {
    mapping.delete = readRoute('delete', objectAt('delete', given.delete, ROUTE), 'DELETE')
  }
  if (!mapping.schemas.vertex.length && !mapping.schemas.edge.length) {
    throw invalid('vertices', 'or edges must have an entry.')
  }
  return mapping
}

function readRoute(key: string, given: Record<string, unknown>, usualMethod: string): Route {
  const method = stringAt(`${key}.method`, given.method ?? usualMethod).toUpperCase()
  if (!/^[A-Z-]+$/.test(method)) throw invalid(`${key}.method`, 'must be an HTTP method.')
  return { key, method, url: templateAt(`${key}.url`, given.url) }
}

function readBodyRoute(key: string, given: Record<string, unknown>, partial?: string): BodyRoute {
  const route = readRoute(key, given, 'POST')
  if (route.method === 'HEAD' || (route.method === 'GET' && key !== 'search')) {
    throw invalid(`${key}.method`, `cannot be ${route.method}, which has no body.`)
  }
  return { ...route, template: templateAt(`${key}.template`, given.template, partial) }
}

function readSearch(value: unknown): Mapping['search'] {
  const given = objectAt('search', value, [...BODY_ROUTE, 'field'])
  const route = readBodyRoute('search', given, given.template as string)
  const field = route.method === 'GET' ? stringAt('search.field', given.field) : undefined
  return { ...route, field }
}

function readAdd(value: unknown): Partial<Mapping> {
  const given = objectAt('add', value, [...BODY_ROUTE, 'bulk', 'commit'])
  const routes: Partial<Mapping> = { add: readBodyRoute('add', given) }
  if (given.bulk !== undefined) {
    const bulk = objectAt('add.bulk', given.bulk, BODY_ROUTE)
    const template = typeof bulk.template === 'string' ? keepLines(bulk.template) : bulk.template
    routes.bulk = readBodyRoute('add.bulk', { ...bulk, template }, `{{&${ADDED}}}`)
  }
  if (given.commit !== undefined) {
    routes.commit = readRoute('add.commit', objectAt('add.commit', given.commit, ROUTE), 'GET')
  }
  return routes
}

/** A partial alone on its line would take the line break with it, and NDJSON needs that break. */
function keepLines(template: string): string {
  return template.replace(/^[ \t]*\{\{>[^}]*\}\}(?=[ \t]*\r?\n(?!\r?\n))/gm, '$&{{!}}')
}

function readMatcher(key: string, value: unknown): Matcher {
  const given = objectAt(key, value, ['op', 'ops', 'key', 'template'])
  if ([given.op, given.ops, given.key].filter((test) => test !== undefined).length !== 1) {
    throw invalid(key, 'must have exactly one of op, ops and key.')
  }
  const template = templateAt(`${key}.template`, given.template)
  if (given.key !== undefined) {
    const name = stringAt(`${key}.key`, given.key)
    return { template, matches: (field) => field === name }
  }
  const ops =
    given.op === undefined ? listAt(`${key}.ops`, given.ops, opAt) : [opAt(`${key}.op`, given.op)]
  return { template, matches: (_, op) => ops.includes(op) }
}

function opAt(key: string, value: unknown): Op {
  if (!OPS.includes(value as Op)) throw invalid(key, `must be one of ${OPS.join(', ')}.`)
  return value as Op
}
