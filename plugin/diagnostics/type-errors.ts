// The catalogue's type errors. They are kept out of `runtime/`, since no render can throw one.

import { error, suggest, type Location, type TemplateError } from '../../runtime/errors.ts'
import { adviceOn } from './foreign-syntax.ts'

/** What a faulty tag should have been. plugin/types/rules/expectations.ts has the words for each. */
export type Expectation =
  | 'name'
  | 'member'
  | 'common'
  | 'match'
  | 'callable'
  | 'bound'
  | 'entry'
  | 'awaited'
  | 'settled'
  | 'resolved'
  | 'printable'
  | 'present'
  | 'declared'
  | 'transform'
  | 'anyText'
  | 'text'
  | 'lambda'
  | 'dynamic'
  | 'needed'

interface Details {
  /**
   * The position of the faulty tag, if it is in a partial. The error itself is shown at the tag that
   * includes the partial.
   */
  partial?: string | undefined
  /** The names or strings that would have been accepted. */
  names?: readonly string[]
  guess?: string | undefined
  /** The tag's whole name, of which the faulty name may be one segment. */
  tag?: string | undefined
}

const MAX_NAMES = 20

const PROBLEMS: Record<Expectation, [code: string, problem: string]> = {
  name: ['name_unknown', 'is in no context here.'],
  member: ['name_unknown', 'is not a key of the value before the dot.'],
  common: [
    'name_unknown',
    'is missing from some members of the union. Put the tag in a section that tests for it.',
  ],
  match: ['match_impossible', 'is not among the strings that the value can be.'],
  callable: [
    'function_mismatched',
    "is a function that cannot be called with the current context. If it takes a section's text, use it as a section and declare it under @transforms, or under @lambdas for the raw text.",
  ],
  bound: [
    'function_mismatched',
    'is a function that declares a `this`, and the object that holds it does not have that type.',
  ],
  entry: [
    'name_unknown',
    'has a value only in a loop over @entries. To loop over an object, write {{#prices.@entries}}{{@key}}: {{.}}{{/prices.@entries}}.',
  ],
  awaited: [
    'result_async',
    'is a promise or returns one, but rendering is synchronous. Await it first, and put the result in the model.',
  ],
  settled: [
    'value_unprintable',
    'is a promise or returns one, so it cannot be printed. Await it first, and put the result in the model.',
  ],
  resolved: [
    'model_unresolved',
    'names a type that TypeScript cannot resolve, so no tag can be checked. Look for a failed import in the file that declares it. A type from a Vue, Svelte or Astro component must move to a .ts file.',
  ],
  printable: [
    'value_unprintable',
    'cannot be printed. Print one of its keys, make it a section, or give it a toMustache() or a formatter.',
  ],
  present: [
    'value_nullable',
    'may be null or missing, which throws under strict. Put the tag in a section that tests for it.',
  ],
  declared: [
    'lambda_undeclared',
    'returns a function. Make it (text) => string and declare it under @transforms, or, if it needs the raw text, declare it under @lambdas.',
  ],
  transform: [
    'transform_mismatched',
    'is declared a transform, so it must take one string and return something that can be printed.',
  ],
  anyText: [
    'transform_mismatched',
    'takes only certain texts, but a body with tags may render any. Write the text out in a section for each case.',
  ],
  text: ['text_unknown', 'is not among the texts that the transform takes.'],
  lambda: [
    'lambda_mismatched',
    'is declared a lambda, so it must take (text, context) in a section and nothing elsewhere. It may return (text, render) => string.',
  ],
  dynamic: [
    'dynamic_partial_unknown',
    'may name no dynamic partial, which throws under strict. Give it the type of their names.',
  ],
  needed: [
    'partial_model_unmet',
    'is missing here, or does not have the type that the @model of the partial gives it.',
  ],
}

const PADDED =
  ' Spaces and line breaks are part of the text, so write it directly between the tags.'

export function typeError(
  at: Location,
  kind: Expectation,
  name: string,
  { partial, names = [], guess, tag = name }: Details,
): TemplateError {
  const [code, problem] = PROBLEMS[kind]
  const where = partial ? `in ${partial}, included here: ` : ''
  const listed = names.length > MAX_NAMES ? [...names.slice(0, MAX_NAMES), '…'] : names
  const known = names.length ? `\n  Expected one of: ${listed.join(', ')}` : ''
  const isPadded = kind === 'text' && name !== name.trim()
  const advice = code === 'name_unknown' ? adviceOn(tag) : isPadded ? PADDED : ''
  const shown = kind === 'text' ? JSON.stringify(name) : `"${name}"`
  return error(code, at, `${where}${shown} ${problem}${advice || suggest(guess)}${known}`)
}

/** One of TypeScript's own errors, in a `@model` or in the code around the templates. */
export function typescriptError(at: Location, code: number, message: string): TemplateError {
  return error(`TS${code}`, at, message)
}

/** The message for when the plugin cannot run the type check at all. */
export function cannotCheck({ message }: Error): string {
  return `Cannot check the templates: ${message}\nTo do without the check, set check: false.`
}
