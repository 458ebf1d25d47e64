import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'

export const OPS = ['eq', 'neq', 'lt', 'lte', 'gt', 'gte', 'within', 'without', 'between']

/** Trees of `and` and `or` over `keys` and `values`, whose groups have at least `minLength` parts. */
export function conditions(keys, values, minLength = 0) {
  const key = fc.constantFrom(...keys)
  const value = fc.constantFrom(...values)
  const list = fc.array(value, { minLength, maxLength: 3 })
  const operands = { within: list, without: list, between: fc.tuple(value, value) }
  const predicate = fc
    .constantFrom(...OPS)
    .chain((op) => fc.record({ key, op: fc.constant(op), value: operands[op] ?? value }))
  function tree(depth) {
    if (!depth) return predicate
    const parts = fc.array(tree(depth - 1), { minLength, maxLength: 3 })
    return fc.oneof(predicate, fc.record({ and: parts }), fc.record({ or: parts }))
  }
  return tree(3)
}

/** The table of ops in docs/rest.md, applied to a flat object. */
export function plainFilter(where) {
  if (where.and) return (row) => where.and.every((part) => plainFilter(part)(row))
  if (where.or) return (row) => where.or.some((part) => plainFilter(part)(row))
  return (row) => row[where.key] !== undefined && TESTS[where.op](row[where.key], where.value)
}

const ordered = (a, b) => typeof a === typeof b && ['number', 'string'].includes(typeof a)
const TESTS = {
  eq: isDeepStrictEqual,
  neq: (a, b) => TESTS.without(a, [b]),
  lt: (a, b) => ordered(a, b) && a < b,
  lte: (a, b) => ordered(a, b) && a <= b,
  gt: (a, b) => ordered(a, b) && a > b,
  gte: (a, b) => ordered(a, b) && a >= b,
  within: (a, list) => list.some((b) => isDeepStrictEqual(a, b)),
  without: (a, list) => a !== null && ![a, ...[a].flat()].some((it) => TESTS.within(it, list)),
  between: (a, [low, high]) => TESTS.gte(a, low) && TESTS.lt(a, high),
}
