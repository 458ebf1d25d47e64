// Adds to TypeScript's error about a call that lacks a key of an inferred model: which tag needs it.

import { pathOf } from '../../../runtime/syntax/tree.ts'
import { fromRoot } from '../../paths.ts'
import { quote } from '../projection/mapped-text.ts'
import type { Requirement, Uses } from '../projection/uses.ts'

/** The keys of each inferred object type, by the type's name in the projection. */
export type InferredTypes = ReadonlyMap<string, ReadonlyMap<string, Uses>>

/**
 * Two templates may have one file name. So in a check, the names of inferred types end in the number
 * of their projection, which tells what template a message is about.
 */
export const nameSuffix = (projection: number): string => `$${projection}`

const SUFFIXED_NAME = /\b(\w+)\$\d+\b/g
const ONE_MISSING =
  /Property '(?<keys>.*)' is missing in type .* but required in type '(?<type>.*)'/
const SOME_MISSING = /is missing the following properties from type '(?<type>.*?)': (?<keys>.*)/
/** TypeScript names no key when it compares an empty object with a union. */
const ALL_MISSING = /Type '\{\}' is not assignable to type '(?<type>.*)'/

/** The message without the suffixes of names, and with the tags that print the keys it misses. */
export function explainMissingKeys(message: string, types: InferredTypes, root: string): string {
  const plain = message.replace(SUFFIXED_NAME, (name, stem) => (types.has(name) ? stem : name))
  const match = ONE_MISSING.exec(message) ?? SOME_MISSING.exec(message) ?? ALL_MISSING.exec(message)
  const { keys, type = '' } = match?.groups ?? {}
  const listed = keys?.split(', ')
  const missing = [...(types.get(type.match(SUFFIXED_NAME)?.[0] ?? '') ?? [])]
    .filter(([key]) => !listed || listed.includes(key) || listed.includes(quote(key)))
    .map(([, { requiredBy }]) => requiredBy)
    .filter((requirements) => requirements.length)
  if (!missing.length) return plain

  const name = nameOf(missing[0]![0]!)
  const tags = missing[0]!.length > 1 ? 'each tag' : 'the tag'
  return [
    plain,
    ...missing.map((requirements) => describe(requirements, root)),
    `To make "${name}" optional, put ${tags} inside {{#${name}}}…{{/${name}}}, or give the template a @model.`,
  ].join('\n  ')
}

/** The name up to the required key: `owner` or `owner.city` in `{{owner.city.name}}`. */
function nameOf({ tag, depth }: Requirement): string {
  return pathOf(tag.name).slice(0, depth).join('.')
}

function describe(requirements: readonly Requirement[], root: string): string {
  const [first, ...others] = new Set(
    requirements.map(({ file, tag }) => `${fromRoot(root, file.path)}:${tag.line}:${tag.column}`),
  )
  const more = others.length ? `, and by ${others.length} more tag${others[1] ? 's' : ''}` : ''
  return `"${nameOf(requirements[0]!)}" is printed at ${first}${more}.`
}
