// An element on its way to the store, and what the templates see of it.

import type { Restore } from './big-integers.ts'
import { renderBody, type Wrap } from './body.ts'
import { ADDED, type BodyRoute } from './mapping.ts'
import { toFields, type Schema } from './schema.ts'
import type { ExactDraft, ExactJson } from './types.ts'
import { renderPath } from './url.ts'

export interface Entry {
  element: ExactDraft
  resource: string
  fields: Map<string, ExactJson>
  /** What a URL can name: the fields but for null ones, and `id` and `label` where no field has that name. */
  names: Map<string, ExactJson>
}

/** Copies the element into the first schema that fits it. If `lossless`, all of it must fit. */
export function toEntry(
  schemas: Schema[],
  element: ExactDraft,
  lossless: boolean,
  restore: Restore,
): Entry {
  const reasons = []
  for (const schema of schemas) {
    const fields = toFields(schema, element, lossless, restore)
    if (typeof fields !== 'string') {
      const all = Object.entries({
        id: typeof element.id === 'string' ? restore(element.id, element, 'id') : element.id,
        label: element.label,
        ...Object.fromEntries(fields),
      })
      const names = new Map(all.filter(([, value]) => value != null) as [string, ExactJson][])
      return { element, resource: schema.resource, fields, names }
    }
    reasons.push(`${schema.key} ${fields}`)
  }
  throw new TypeError(`No schema fits the element: ${reasons.join('; ') || 'none is of its kind'}.`)
}

export function renderAdd(add: BodyRoute, entry: Entry): string {
  return renderBody(add.template, (wrap) => objectOf(entry, wrap))
}

export function renderBulk(bulk: BodyRoute, add: BodyRoute, entries: Entry[]): string {
  return renderBody(bulk.template, (wrap) => ({
    bulk: entries.map((entry) => {
      const { resource, names } = entry
      const url = wrap('literal', { ...Object.fromEntries(names), resource })
      const printUrl = () => String(wrap('literal', renderPath(add, resource, names)))
      return {
        // As a section it holds what the add URL can name, which is how Unipop's templates use it.
        url: Object.assign(url, { toMustache: printUrl, toString: printUrl }),
        object: objectOf(entry, wrap),
        // On one line, for NDJSON. In JSON a raw line break is never part of a value.
        [ADDED]: () =>
          wrap(
            'syntax',
            renderAdd(add, entry)
              .trim()
              .replace(/[\n\r]\s*/g, ' '),
          ),
      }
    }),
  }))
}

function objectOf({ fields }: Entry, wrap: Wrap): object {
  const prop = [...fields].map(([key, value]) => ({
    key: wrap('syntax', key),
    value: wrap('typed', value),
  }))
  return { prop }
}
