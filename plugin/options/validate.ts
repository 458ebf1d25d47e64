import { inspect } from 'node:util'
import { isEscapeName } from '../../runtime/escaping/formats.ts'
import { closest } from '../diagnostics/closest.ts'
import type { Options } from './options.ts'

interface Rule {
  expected: string
  accepts: (value: unknown) => boolean
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''
const isList = (value: unknown): boolean => Array.isArray(value) && value.every(isText)
const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]'

const flag: Rule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' }
const declaredNames: Rule = {
  expected: 'an array of names, or true',
  accepts: (value) => isList(value) || flag.accepts(value),
}
const modulePath: Rule = { expected: 'the path of a module', accepts: isText }
const globs: Rule = {
  expected: 'a glob or an array of globs',
  accepts: (value) => isText(value) || isList(value),
}
const oneOf = (...values: string[]): Rule => ({
  expected: `one of ${values.map((value) => `"${value}"`).join(', ')}`,
  accepts: (value) => values.includes(value as string),
})

/** mustache.config.schema.json says the same for editors, and a test compares the two. */
export const RULES: Record<keyof Options, Rule> = {
  include: globs,
  exclude: globs,
  partialDirs: { expected: 'an array of folders', accepts: isList },
  partialAliases: {
    expected: 'an object that maps names to paths',
    accepts: (value) => isRecord(value) && Object.values(value).every(isText),
  },
  missingPartials: oneOf('error', 'empty'),
  pages: { expected: 'an array of globs', accepts: isList },
  dynamicPartials: { expected: 'an array of globs', accepts: isList },
  transforms: declaredNames,
  lambdas: declaredNames,
  helpers: modulePath,
  escape: {
    expected: '"html", "contextual", "json", "xml", "url", "none" or the path of a module',
    accepts: (value) =>
      isEscapeName(value) || value === 'contextual' || (isText(value) && /\W/.test(value)),
  },
  formatter: modulePath,
  strict: flag,
  check: flag,
  engine: oneOf('auto', 'compiler', 'interpreter', 'mustache.js'),
  reread: flag,
  streaming: flag,
  assets: flag,
  minify: flag,
}

/** Returns the options that are set. `origin` says where they were written. */
export function validateOptions(input: unknown, origin: string): Options {
  if (!isRecord(input)) throw new Error(`${origin}: the options must be an object.`)
  const names = Object.keys(RULES)
  const entries = Object.entries(input).filter(
    ([name, value]) => name !== '$schema' && value !== undefined,
  )

  for (const [name, value] of entries) {
    if (!names.includes(name)) {
      const guess = closest(name, names)
      const hint = guess ? `Did you mean "${guess}"?` : `The options are ${names.join(', ')}.`
      throw new Error(`${origin}: unknown option "${name}". ${hint}`)
    }
    const { accepts, expected } = RULES[name as keyof Options]
    if (!accepts(value)) {
      const found = inspect(value, { breakLength: Infinity })
      throw new Error(`${origin}: option "${name}" must be ${expected}, not ${found}.`)
    }
  }
  return Object.fromEntries(entries)
}
