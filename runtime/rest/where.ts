// What a condition means. Every hit is tested here, whatever the store was asked. That removes the
// hits that a store should not have sent, but cannot bring back those that it left out. So where
// stores disagree on an op, the rule here is the one that matches the fewest records.

import type { Restore } from './big-integers.ts'
import { toJson } from './json-text.ts'
import { compare, equal, isNumeric, isRecord, valueAt } from './json.ts'
import type { ExactJson, Op, ExactPredicate, ExactVertex, ExactWhere } from './types.ts'

export const OPS: readonly Op[] = [
  'eq',
  'neq',
  'lt',
  'lte',
  'gt',
  'gte',
  'within',
  'without',
  'between',
]

export function takesList(op: Op): boolean {
  return op === 'within' || op === 'without' || op === 'between'
}

/** Checks a caller's condition, and copies it, since it is used after the call returns. */
export function readWhere(where: unknown, restore: Restore, at: string = 'where'): ExactWhere {
  if (!isRecord(where) || ['key', 'and', 'or'].filter((form) => form in where).length !== 1) {
    throw new TypeError(`${at} must be one of { key, op, value }, { and } and { or }.`)
  }
  if (!('key' in where)) {
    const join = 'and' in where ? 'and' : 'or'
    const parts = where[join]
    if (!Array.isArray(parts)) throw new TypeError(`${at}.${join} must be an array.`)
    const read = Array.from(parts, (part, index) =>
      readWhere(part, restore, `${at}.${join}[${index}]`),
    )
    return join === 'and' ? { and: read } : { or: read }
  }
  const { key, op } = where as unknown as ExactPredicate
  if (typeof key !== 'string') throw new TypeError(`${at}.key must be a string.`)
  if (!OPS.includes(op)) throw new TypeError(`${at}.op must be one of ${OPS.join(', ')}.`)
  const value = restore(toJson(where.value, `${at}.value`), where, 'value', key)
  if (takesList(op) && (!Array.isArray(value) || (op === 'between' && value.length !== 2))) {
    throw new TypeError(`${at}.value must be ${op === 'between' ? '[low, high]' : 'an array'}.`)
  }
  return { key, op, value }
}

export function meets(element: ExactVertex, where: ExactWhere): boolean {
  if ('and' in where) return where.and.every((part) => meets(element, part))
  if ('or' in where) return where.or.some((part) => meets(element, part))
  const { key, op, value } = where
  const path = key === 'id' || key === 'label' ? [key] : ['properties', key]
  return holds(valueAt(element, path), op, value)
}

export function holds(actual: ExactJson | undefined, op: Op, value: ExactJson): boolean {
  if (actual === undefined) return false
  const list = (takesList(op) ? value : [value]) as ExactJson[]
  const isListed = (item: ExactJson) => list.some((listed) => equal(item, listed))
  switch (op) {
    case 'eq':
    case 'within':
      return isListed(actual)
    case 'neq':
    case 'without':
      // Some stores take null for a missing field, and some test each item of a list.
      return (
        actual !== null && !isListed(actual) && !(Array.isArray(actual) && actual.some(isListed))
      )
    case 'between':
      return holds(actual, 'gte', list[0]!) && holds(actual, 'lt', list[1]!)
  }
  const areStrings = typeof actual === 'string' && typeof value === 'string'
  if (!areStrings && !(isNumeric(actual) && isNumeric(value))) return false
  const order = compare(actual, value)
  if (order === 0) return op === 'lte' || op === 'gte'
  return order < 0 === (op === 'lt' || op === 'lte')
}
