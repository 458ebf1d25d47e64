import { requestError, type Reply, type Send } from './http.ts'
import { parseJson } from './json-text.ts'
import { valueAt } from './json.ts'
import type { Mapping } from './mapping.ts'
import { renderSearch, type Plan } from './plan.ts'
import { toElement } from './schema.ts'
import type { Abortable, ExactJson, ExactVertex, ExactWhere } from './types.ts'
import { renderPath } from './url.ts'
import { meets } from './where.ts'

interface Search extends Abortable {
  where: ExactWhere
  limit: number
}

interface Found {
  elements: ExactVertex[]
  /** Set if the store may hold more than it gave. */
  cutShort: Error | undefined
}

/** Where Elasticsearch and Solr report, under status 200, that a part of the search failed. */
const FAILURES = [
  'timed_out',
  '_shards.failed',
  '_clusters.skipped',
  '_clusters.partial',
  '_clusters.failed',
  'responseHeader.partialResults',
]

/** One schema's elements that meet `where`, up to `limit`. */
export async function searchSchema(
  mapping: Mapping,
  send: Send,
  { schema, filter, isWhole }: Plan,
  { where, limit, signal }: Search,
): Promise<Found> {
  const { search, resultPath, maxResultSize } = mapping
  const path = renderPath(search, schema.resource)

  function request(body: string): Promise<Reply> {
    if (!search.field) return send(search, path, { body, signal })
    const parameter = [search.field, body.trim()].map(encodeURIComponent).join('=')
    return send(search, path + (path.includes('?') ? '&' : '?') + parameter, { signal })
  }

  async function ask(size: number): Promise<Found> {
    const reply = await request(renderSearch(search.template, filter, size))
    const result = parseJson(reply.body)
    const failure = flagIn(result, resultPath, FAILURES)
    if (failure) throw requestError(reply, `the answer is incomplete (${failure}).`)
    const hits = valueAt(result, resultPath)
    if (!Array.isArray(hits)) {
      const place = `resultPath "${resultPath.join('.')}"`
      throw requestError(reply, `the reply has no JSON array at ${place}: ${reply.body}`)
    }
    const elements = hits
      .map((hit) => toElement(schema, hit))
      .filter((element): element is ExactVertex => !!element && meets(element, where))
      .slice(0, limit)
    if (elements.length === limit) return { elements, cutShort: undefined }
    if (hits.length < size) {
      const stop = flagIn(result, resultPath, ['terminated_early'])
      const cutShort = stop ? requestError(reply, `the answer is incomplete (${stop}).`) : undefined
      return { elements, cutShort }
    }
    // The store filled `size` with hits that `meets` then dropped, so ask for as many as it gives.
    if (hits.length < maxResultSize) return ask(maxResultSize)
    const problem = `${schema.key} reached maxResultSize (${maxResultSize}), so the answer may be incomplete. Narrow the search, translate more ops or raise maxResultSize.`
    return { elements, cutShort: requestError(reply, problem) }
  }

  return ask(isWhole ? Math.min(limit, maxResultSize) : maxResultSize)
}

/** The first of `flags` that is set, with its value. Looks in each object on the way to the hits. */
function flagIn(
  result: ExactJson | undefined,
  path: string[],
  flags: string[],
): string | undefined {
  for (const depth of path.keys()) {
    for (const flag of flags) {
      const value = valueAt(result, [...path.slice(0, depth), ...flag.split('.')])
      if (value === true || (typeof value === 'number' && value > 0)) return `${flag}: ${value}`
    }
  }
  return undefined
}
