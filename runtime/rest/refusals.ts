// Which items of a bulk a store has refused under a 2xx status.
// CouchDB answers `[{ error, reason }]`, and Elasticsearch `{ errors, items: [{ index: { error } }] }`.

import type { Entry } from './entry.ts'
import { parseJson, printJson } from './json-text.ts'
import { equal, isRecord, valueAt } from './json.ts'
import type { ExactJson } from './types.ts'

/** For each entry, the reason why it is not known to be stored, if there is one. */
export function refusalsIn(reply: string, entries: Entry[], sent: string): (string | undefined)[] {
  const refuseAll = (reason: string) => entries.map(() => reason)
  const result = parseJson(reply) ?? parseLines(reply)
  if (result === undefined) {
    // An empty reply, or a word such as `Created`, says no more than the status does.
    return /^\s*[[{]/.test(reply) ? refuseAll(`the reply is not complete JSON: ${reply}`) : []
  }

  const errors = valueAt(result, ['errors'])
  const hasActions = typeof errors === 'boolean'
  const items = hasActions ? valueAt(result, ['items']) : result
  if (!Array.isArray(items)) {
    return errors === true || isRefusal(result, 0, entries) ? refuseAll(reply) : []
  }

  const refusals = items.map((item: ExactJson, index) => {
    const outcome = hasActions && isRecord(item) ? Object.values(item)[0] : item
    return isRefusal(outcome, index, entries) ? printJson(outcome) : undefined
  })
  const first = refusals.find(Boolean)
  // If the reply does not line up with the request, no item is known to be stored.
  if (first) return items.length === entries.length ? refusals : refuseAll(first)
  if (errors === true) return refuseAll(reply)
  // Under `new_edits: false`, CouchDB lists only the items that it refuses.
  if (items.length >= entries.length || valueAt(parseJson(sent), ['new_edits']) === false) return []
  return refuseAll(`the reply accounts for only ${items.length}.`)
}

/** NDJSON, as a list. */
function parseLines(text: string): ExactJson[] | undefined {
  const lines = text.trim().split('\n').map(parseJson)
  return lines.every(isRecord) ? (lines as ExactJson[]) : undefined
}

/** An item with an `error` is a refusal, unless it is a stored record that has a field of that name. */
function isRefusal(item: unknown, index: number, entries: Entry[]): boolean {
  if (!valueAt(item, ['error'])) return false
  const entry = entries[index]
  if (entry && resembles(item, entry)) return false
  // A store may list the records in another order.
  return !entries.some(
    (other) =>
      resembles(item, other) &&
      [...other.fields].every(([name, value]) => equal(valueAt(item, [name]), value)),
  )
}

/** A store may rename the id, drop the label and reformat values, so only these signs are compared. */
function resembles(item: unknown, { fields, element }: Entry): boolean {
  return (
    ['error', 'reason'].every((name) =>
      equal(valueAt(item, [name]) ?? null, fields.get(name) ?? null),
    ) &&
    [...fields].every(
      ([name, value]) =>
        valueAt(item, [name]) !== undefined || equal(value, element.id) || value === element.label,
    )
  )
}
