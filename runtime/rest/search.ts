import { requestError, type Reply, type Send } from './http.ts'
import { parseJson, valueAt } from './json.ts'
import type { Mapping } from './mapping.ts'
import { renderSearch, type Plan } from './plan.ts'
import { toElement } from './schema.ts'
import type { Abortable, Vertex, Where } from './types.ts'
import { renderPath } from './url.ts'
import { meets } from './where.ts'

interface Search extends Abortable {
  where: Where
  limit: number
}

interface Found {
  elements: Vertex[]
  /** Set if the store may hold more than it gave. */
  cutShort: Error | undefined
}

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
    const hits = valueAt(parseJson(reply.body), resultPath)
    if (!Array.isArray(hits)) {
      const place = `resultPath "${resultPath.join('.')}"`
      throw requestError(reply, `the reply has no JSON array at ${place}: ${reply.body}`)
    }
    const elements = hits
      .map((hit) => toElement(schema, hit))
      .filter((element): element is Vertex => !!element && meets(element, where))
      .slice(0, limit)
    if (elements.length === limit || hits.length < size) return { elements, cutShort: undefined }
    // The store matched more widely than `meets`, so some of the hits that it counted are gone.
    if (hits.length < maxResultSize) return ask(maxResultSize)
    const problem = `${schema.key} reached maxResultSize (${maxResultSize}), so the answer may be incomplete. Narrow the search, translate more ops or raise maxResultSize.`
    return { elements, cutShort: requestError(reply, problem) }
  }

  return ask(isWhole ? Math.min(limit, maxResultSize) : maxResultSize)
}
