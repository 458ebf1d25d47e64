// Which part of a condition the store is asked. The part must let through all that the whole does.

import { renderBody, type Wrap } from './body.ts'
import { equal } from './json.ts'
import type { Mapping } from './mapping.ts'
import type { Render } from './placeholders.ts'
import { fieldFor, fieldsOf, type Schema } from './schema.ts'
import type { ExactJson, ExactPredicate, ExactWhere } from './types.ts'
import { holds, takesList } from './where.ts'

/** A predicate in the store's terms. With `template`, it is a complex one. */
interface Clause {
  key: string
  op: string
  value: ExactJson
  template?: Render
}

interface Group {
  join: 'and' | 'or'
  parts: (Clause | Group)[]
}

/** `true` asks for everything, and `false` needs no request. */
type Filter = Clause | Group | boolean

export interface Plan {
  schema: Schema
  filter: Filter
  /** Whether nothing was left out of `filter`. */
  isWhole: boolean
}

export function planSearch(mapping: Mapping, schema: Schema, where: ExactWhere): Plan {
  let isWhole = true

  function filterFor(part: ExactWhere): Filter {
    if ('and' in part) return group('and', part.and.map(filterFor))
    if ('or' in part) return group('or', part.or.map(filterFor))
    const { op, value } = part
    const field = fieldFor(schema, part.key)
    if (!field) return false
    if ('constant' in field) return holds(field.constant, op, value)
    if (op === 'within' && equal(value, [])) return false

    if (isPortable(part) && !isAmbiguous(schema, field.path)) {
      const key = field.name
      const matcher = mapping.matchers.find(({ matches }) => matches(key, op))
      if (matcher) return { key, op, value, template: matcher.template }
      const keyword = mapping.keywords.get(op)
      if (keyword) return { key, op: keyword, value }
      if (op === 'between') {
        const [low, high] = value as [ExactJson, ExactJson]
        const from = filterFor({ key: part.key, op: 'gte', value: low })
        return group('and', [from, filterFor({ key: part.key, op: 'lt', value: high })])
      }
    }
    isWhole = false
    return true
  }

  const filter = filterFor(where)
  return { schema, filter, isWhole }
}

/** Stores differ on null and on empty lists, and would read an object as operators. */
function isPortable({ op, value }: ExactPredicate): boolean {
  const values = (takesList(op) ? value : [value]) as ExactJson[]
  return values.length > 0 && values.every((item) => typeof item !== 'object')
}

/** Beside `@name`, the store would take the last segment of `@owner.name` for that other field. */
function isAmbiguous(schema: Schema, path: string[]): boolean {
  return fieldsOf(schema).some(
    (other) =>
      'path' in other &&
      other.name === path.at(-1) &&
      other.path.length <= path.length &&
      !equal(other.path, path),
  )
}

/** An unsupported predicate is `true`, so it drops out of an `and`, and takes an `or` with it. */
function group(join: Group['join'], filters: Filter[]): Filter {
  const decisive = join === 'or'
  if (filters.includes(decisive)) return decisive
  const parts = filters
    .filter((filter) => typeof filter !== 'boolean')
    .flatMap((part) => ('join' in part && part.join === join ? part.parts : [part]))
  return parts.length > 1 ? { join, parts } : (parts[0] ?? !decisive)
}

export function renderSearch(template: Render, filter: Filter, limit: number): string {
  return renderBody(template, (wrap) => ({
    limit: wrap('literal', limit),
    predicates: typeof filter === 'boolean' ? null : predicatesOf(filter, wrap),
  }))
}

function predicatesOf(filter: Clause | Group, wrap: Wrap): object {
  const { join, parts } = 'join' in filter ? filter : { join: 'and', parts: [filter] }
  const lists = { predicates: [] as object[], complex: [] as object[], children: [] as object[] }
  for (const part of parts) {
    if ('join' in part) {
      lists.children.push({ limit: null, predicates: predicatesOf(part, wrap) })
    } else if (part.template) {
      const text = renderBody(part.template, (inner) => clauseOf(part, inner))
      lists.complex.push(wrap('syntax', text.trim()))
    } else {
      lists.predicates.push(clauseOf(part, wrap))
    }
  }
  return { and: null, or: null, [join]: lists }
}

function clauseOf({ key, op, value }: Clause, wrap: Wrap): object {
  return { key: wrap('syntax', key), op: wrap('syntax', op), value: wrap('literal', value) }
}
