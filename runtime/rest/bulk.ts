import { renderBulk, type Entry } from './entry.ts'
import { requestError, type Send } from './http.ts'
import type { BodyRoute } from './mapping.ts'
import { refusalsIn } from './refusals.ts'
import type { BulkError, Draft } from './types.ts'
import { renderPath } from './url.ts'

const BULK_SIZE = 1000

/** Calls of `push` and `flush` must not overlap. */
export interface Queue {
  push(entry: Entry, signal?: AbortSignal): Promise<void>
  flush(signal?: AbortSignal): Promise<void>
}

/** `sending` is told of each entry just before a request carries it. */
export function createQueue(
  bulk: BodyRoute,
  add: BodyRoute,
  send: Send,
  sending: (entry: Entry) => void,
): Queue {
  /** Each entry with the path of its bulk, which may depend on its resource. */
  const queued = new Map<Entry, string>()

  async function sendBulk(path: string, entries: Entry[], signal?: AbortSignal): Promise<void> {
    const body = renderBulk(bulk, add, entries)
    entries.forEach(sending)
    try {
      const reply = await send(bulk, path, { body, signal })
      const refusals = refusalsIn(reply.body, entries, body)
      for (const [index, entry] of entries.entries()) if (!refusals[index]) queued.delete(entry)
      const refused = refusals.filter(Boolean)
      if (!refused.length) return
      const count = `${refused.length} of ${entries.length}`
      throw requestError(reply, `${count} items stay queued: ${refused[0]}`)
    } catch (error) {
      if (signal?.aborted && error === signal.reason) throw error
      const left = entries.filter((entry) => queued.has(entry))
      throw Object.assign(error as Error, {
        elements: left.map(({ element }) => element as Draft),
        discard: () => left.forEach((entry) => queued.delete(entry)),
      } satisfies Partial<BulkError>)
    }
  }

  async function flush(signal?: AbortSignal): Promise<void> {
    while (queued.size) {
      const [path] = queued.values()
      const entries = [...queued.keys()].filter((entry) => queued.get(entry) === path)
      await sendBulk(path!, entries.slice(0, BULK_SIZE), signal)
    }
  }

  async function push(entry: Entry, signal?: AbortSignal): Promise<void> {
    // An entry that cannot be rendered must fail now, or it would block the queue for good.
    renderBulk(bulk, add, [entry])
    queued.set(entry, renderPath(bulk, entry.resource))
    if (queued.size >= BULK_SIZE) await flush(signal)
  }

  return { push, flush }
}
