// An entry of `vertices` or `edges`: where each part of an element lies in a record.

import type { Restore } from './big-integers.ts'
import { toJson } from './json-text.ts'
import { equal, isRecord, valueAt } from './json.ts'
import type { ExactDraft, ExactJson, ExactVertex } from './types.ts'
import { invalid, objectAt, pathAt, stringAt } from './validate.ts'

export type Kind = 'vertex' | 'edge'

/** Templates know a field by `name`, the last segment of its path. */
export type Field = { constant: string } | { path: string[]; name: string }

interface Shape {
  id: Field
  label: Field
  /** Absent under `ref: true`. */
  properties: Map<string, Field> | undefined
  ends: [name: 'outVertex' | 'inVertex', shape: Shape][]
}

export interface Schema extends Shape {
  key: string
  resource: string
}

const FIELDS = ['id', 'label', 'properties', 'dynamicProperties']
const ENDS = ['outVertex', 'inVertex'] as const

export function readSchema(kind: Kind, key: string, value: unknown): Schema {
  const ends = kind === 'edge' ? ENDS : []
  const given = objectAt(key, value, ['resource', ...FIELDS, ...ends])
  const schema = {
    ...readShape(key, given),
    key,
    resource: stringAt(`${key}.resource`, given.resource),
  }
  for (const end of ends) {
    const at = `${key}.${end}`
    schema.ends.push([end, readShape(at, objectAt(at, given[end], ['ref', ...FIELDS]))])
  }
  return schema
}

function readShape(key: string, given: Record<string, unknown>): Shape {
  const { ref = false, dynamicProperties = false, properties = {} } = given
  if (typeof ref !== 'boolean') throw invalid(`${key}.ref`, 'must be true or false.')
  if (dynamicProperties !== false) {
    throw invalid(`${key}.dynamicProperties`, 'must be false. List the fields under properties.')
  }
  const fields = Object.entries(objectAt(`${key}.properties`, properties)).map(
    ([name, field]) => [name, readField(`${key}.properties.${name}`, field)] as const,
  )
  return {
    id: readField(`${key}.id`, given.id),
    label: readField(`${key}.label`, given.label),
    properties: ref ? undefined : new Map(fields),
    ends: [],
  }
}

function readField(key: string, value: unknown): Field {
  if (typeof value !== 'string') throw invalid(key, "must be '@a.field' or a constant string.")
  if (value[0] !== '@') return { constant: value }
  const path = pathAt(key, value.slice(1))
  return { path, name: path.at(-1)! }
}

/** The field that a key of `where` means. */
export function fieldFor(shape: Shape, key: string): Field | undefined {
  return key === 'id' || key === 'label' ? shape[key] : shape.properties?.get(key)
}

export function fieldsOf(shape: Shape): Field[] {
  const ends = shape.ends.flatMap(([, end]) => fieldsOf(end))
  return [shape.id, shape.label, ...(shape.properties?.values() ?? []), ...ends]
}

/** Nothing if the hit lacks an id, a label or an end: vertices and edges may share a resource. */
export function toElement(shape: Shape, hit: unknown): ExactVertex | undefined {
  const read = (field: Field) => ('constant' in field ? field.constant : valueAt(hit, field.path))
  const parts: [string, unknown][] = [
    ['id', read(shape.id)],
    ['label', read(shape.label)],
  ]
  if (shape.properties) {
    const values = [...shape.properties].map(([name, field]) => [name, read(field)])
    parts.push(['properties', Object.fromEntries(values.filter(([, it]) => it !== undefined))])
  }
  for (const [name, end] of shape.ends) parts.push([name, toElement(end, hit)])
  if (parts.some(([, part]) => part == null)) return undefined
  return Object.fromEntries(parts) as unknown as ExactVertex
}

export function kindOf(element: ExactDraft): Kind {
  if (!isRecord(element)) throw new TypeError('An element must be an object.')
  return element.outVertex || element.inVertex ? 'edge' : 'vertex'
}

/** The element's values by the names of their fields, or the reason why the schema cannot hold it. */
export function toFields(
  schema: Schema,
  element: ExactDraft,
  lossless: boolean,
  restore: Restore,
): Map<string, ExactJson> | string {
  const fields = new Map<string, ExactJson>()
  for (const [name, field, holder, key] of partsOf(schema, element, '')) {
    const given = (holder as Record<string, unknown>)[key]
    if (given === undefined) continue
    if (!field) {
      if (lossless) return `has no field for ${name}`
      continue
    }
    const value = restore(toJson(given, `The element's ${name}`), holder, key)
    if ('constant' in field) {
      if (!equal(value, field.constant)) return `needs ${name} to be "${field.constant}"`
    } else if (fields.has(field.name) && !equal(fields.get(field.name), value)) {
      if (lossless) return `would write two values to "${field.name}"`
    } else {
      fields.set(field.name, value)
    }
  }
  return fields
}

function* partsOf(
  shape: Shape,
  element: ExactDraft | undefined,
  prefix: string,
): Generator<[name: string, field: Field | undefined, holder: object, key: string]> {
  // A record with no label, or an edge's end with no id, could be written, but never read back.
  if (element?.label == null) throw new TypeError(`The element has no ${prefix}label.`)
  if (prefix && element.id == null) throw new TypeError(`The element has no ${prefix}id.`)
  yield [`${prefix}id`, shape.id, element, 'id']
  yield [`${prefix}label`, shape.label, element, 'label']
  const properties = (shape.properties && element.properties) ?? {}
  for (const name of Object.keys(properties)) {
    yield [`${prefix}properties.${name}`, shape.properties!.get(name), properties, name]
  }
  for (const [name, end] of shape.ends) yield* partsOf(end, element[name], `${name}.`)
}
