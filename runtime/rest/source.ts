import { createBigIntegers } from './big-integers.ts'
import { createQueue } from './bulk.ts'
import { renderAdd, toEntry, type Entry } from './entry.ts'
import { createSender } from './http.ts'
import { readMapping } from './mapping.ts'
import { planSearch, type Plan } from './plan.ts'
import { kindOf, type Kind, type Schema } from './schema.ts'
import { searchSchema } from './search.ts'
import { createTurns } from './turns.ts'
import type { ExactQuery, RestMapping, RestOptions, RestSource, Vertex } from './types.ts'
import { renderPath } from './url.ts'
import { readWhere } from './where.ts'

/**
 * Maps a REST store to vertices and edges. Throws at once on a bad mapping, naming the key.
 *
 * ```js
 * const graph = createRestSource(mapping)
 * await graph.search('vertex', { where: { key: 'age', op: 'gt', value: 30 }, limit: 10 })
 * ```
 */
export function createRestSource(mapping: RestMapping, options: RestOptions = {}): RestSource {
  const resolved = readMapping(mapping)
  const { add, bulk, commit, delete: remove, schemas } = resolved
  const send = createSender(resolved, options)
  const inTurn = createTurns()
  const { expose, restore } = createBigIntegers()
  /** Two schemas may fit one element, and a delete must go to the one that it came from. */
  const origins = new WeakMap<object, Schema>()
  const uncommitted = new Set<string>()

  // Called before each write, since a request that fails may still have changed the store.
  function sending({ resource }: Entry): void {
    if (commit) uncommitted.add(renderPath(commit, resource))
  }
  const queue = add && bulk && createQueue(bulk, add, send, sending)

  async function makeVisible(plans: Plan[], signal?: AbortSignal): Promise<void> {
    await queue?.flush(signal)
    if (!commit) return
    for (const { schema } of plans) {
      const path = renderPath(commit, schema.resource)
      if (!uncommitted.has(path)) continue
      await send(commit, path, { signal })
      uncommitted.delete(path)
    }
  }

  async function search(kind: Kind, query: ExactQuery = {}): Promise<Vertex[]> {
    const { limit = Infinity, signal } = query
    if (kind !== 'vertex' && kind !== 'edge') throw new TypeError("Search 'vertex' or 'edge'.")
    if (limit !== Infinity && !(Number.isInteger(limit) && limit >= 0)) {
      throw new TypeError('limit must be an integer, 0 or more.')
    }
    const where = readWhere(query.where ?? { and: [] }, restore)
    const plans = schemas[kind]
      .map((schema) => planSearch(resolved, schema, where))
      .filter(({ filter }) => filter !== false)
    await inTurn(signal, () => makeVisible(plans, signal))

    const elements: Vertex[] = []
    let cutShort: Error | undefined
    for (const plan of plans) {
      if (elements.length === limit) break
      const wanted = { where, limit: limit - elements.length, signal }
      const found = await searchSchema(resolved, send, plan, wanted)
      cutShort ??= found.cutShort
      for (const element of found.elements.map(expose)) {
        origins.set(element, plan.schema)
        elements.push(element)
      }
    }
    if (cutShort && elements.length < limit) throw cutShort
    return elements
  }

  return {
    search: search as RestSource['search'],

    async add(element, { signal } = {}) {
      if (!add) throw new TypeError('The mapping has no "add".')
      const entry = toEntry(schemas[kindOf(element)], element, true, restore)
      if (queue) return inTurn(signal, () => queue.push(entry, signal))
      const path = renderPath(add, entry.resource, entry.names)
      const body = renderAdd(add, entry)
      return inTurn(signal, () => {
        sending(entry)
        return send(add, path, { body, signal })
      })
    },

    async delete(element, { signal } = {}) {
      if (!remove) throw new TypeError('The mapping has no "delete".')
      const origin = origins.get(element)
      const entry = toEntry(origin ? [origin] : schemas[kindOf(element)], element, false, restore)
      const path = renderPath(remove, entry.resource, entry.names)
      return inTurn(signal, async () => {
        await queue?.flush(signal)
        sending(entry)
        await send(remove, path, { signal })
      })
    },

    flush: ({ signal } = {}) => inTurn(signal, async () => queue?.flush(signal)),
  }
}
