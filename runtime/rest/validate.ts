import { interpret } from '../index.ts'
import { isRecord } from './json.ts'
import type { Render } from './placeholders.ts'

/** The error for a bad mapping. `key` is a path such as `vertices[0].id`, or empty for the whole. */
export function invalid(key: string, problem: string, options?: ErrorOptions): TypeError {
  return new TypeError(`Invalid REST mapping: ${key || 'it'} ${problem}`, options)
}

export function objectAt(
  key: string,
  value: unknown,
  known?: readonly string[],
): Record<string, unknown> {
  if (!isRecord(value)) throw invalid(key, 'must be an object.')
  const unknown = known && Object.keys(value).find((name) => !known.includes(name))
  if (unknown === undefined) return value
  throw invalid(key ? `${key}.${unknown}` : unknown, `is not one of ${known!.join(', ')}.`)
}

export function listAt<Item>(
  key: string,
  value: unknown,
  read: (key: string, item: unknown) => Item,
): Item[] {
  if (value === undefined) return []
  if (!Array.isArray(value)) throw invalid(key, 'must be an array.')
  return value.map((item, index) => read(`${key}[${index}]`, item))
}

export function stringAt(key: string, value: unknown): string {
  if (typeof value !== 'string' || !value) throw invalid(key, 'must be a non-empty string.')
  return value
}

export function pathAt(key: string, value: unknown): string[] {
  if (typeof value !== 'string' || value.split('.').includes('')) {
    throw invalid(key, 'must hold a dotted path, with no empty segment.')
  }
  return value.split('.')
}

/** In an inline template, every partial has the text `partial`. */
export function templateAt(key: string, value: unknown, partial?: string): Render {
  if (typeof value === 'function') return value as Render
  if (typeof value !== 'string') throw invalid(key, 'must be a template or a string.')
  if (/^[^{]*\.mustache$/.test(value)) {
    throw invalid(key, `names a file. Import "${value}" and put the template there.`)
  }
  try {
    return interpret(value, { id: key, partials: () => partial })
  } catch (cause) {
    throw invalid(key, `is not a valid template.\n${(cause as Error).message}`, { cause })
  }
}
