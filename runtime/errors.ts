// The errors that a running program can throw. Each is a function of its own, so that a bundle holds
// only those that it needs. plugin/diagnostics/catalogue.ts adds the ones that only a build can find.

/** A place in a template. Lines and columns count from 1. */
export interface Location {
  file: string
  line: number
  column: number
  /** The lines around the place. Absent at render time, since a bundle holds no source. */
  frame?: string
  /** The offsets of what the frame underlines. Absent with the frame. */
  start?: number
  end?: number
}

/** A fault in a template, or in the data it was given. Warnings have the same shape. */
export interface TemplateError extends Error, Location {
  /** Stable across releases, and listed in docs/errors.md. */
  code: string
}

export const error = (code: string, at: Location, message: string): TemplateError =>
  Object.assign(new Error(`${at.file}:${at.line}:${at.column}  ${code}: ${message}`), at, { code })

export function isTemplateError(thrown: unknown): thrown is TemplateError {
  return thrown instanceof Error && 'code' in thrown && 'file' in thrown && 'line' in thrown
}

export const suggest = (guess: string | undefined): string =>
  guess ? ` Did you mean "${guess}"?` : ''

/** `{{$ref}}` opens a block, although data often has such a key. */
const orKey = (key: string | undefined): string =>
  key ? ` To print the key "${key}", write {{this.${key}}}.` : ''

// Reading

export const fileTooLarge = (at: Location): TemplateError =>
  error('file_too_large', at, 'a template may be at most 10 MB. Split it into partials.')

export const fileEncodingInvalid = (at: Location, cause: string): TemplateError =>
  error('file_encoding_invalid', at, `${cause}. Save the file as UTF-8.`)

// Parsing

export const tagUnclosed = (at: Location, open: string, close: string): TemplateError =>
  error(
    'tag_unclosed',
    at,
    `this tag has no "${close}". Add it, or, to print "${open}", change the delimiters first: {{=<% %>=}}`,
  )

export const tagEmpty = (at: Location): TemplateError =>
  error('tag_empty', at, 'this tag has no name. Give it one, or remove it.')

export const delimitersInvalid = (at: Location): TemplateError =>
  error('delimiters_invalid', at, 'expected two delimiters with a space between: {{=<% %>=}}')

export const sectionUnclosed = (
  at: Location,
  name: string,
  closingTag: string,
  key?: string,
): TemplateError =>
  error(
    'section_unclosed',
    at,
    `"${name}" is never closed. Add ${closingTag} where it ends.${orKey(key)}`,
  )

export const sectionUnopened = (at: Location, name: string): TemplateError =>
  error('section_unopened', at, `"${name}" is not open here. Remove this tag, or open the section.`)

export const sectionMismatched = (
  at: Location,
  expected: string,
  line: number,
  key?: string,
): TemplateError =>
  error(
    'section_mismatched',
    at,
    `expected ${expected}, to close the tag on line ${line}.${orKey(key)}`,
  )

export const nestingTooDeep = (at: Location): TemplateError =>
  error('nesting_too_deep', at, 'more than 200 tags are open. Move the inner ones to a partial.')

export const handlebarsSyntax = (at: Location, habit: string, instead: string): TemplateError =>
  error('handlebars_syntax', at, `${habit} is Handlebars, not Mustache. ${instead}`)

export const substitutionInTemplate = (at: Location): TemplateError =>
  error(
    'substitution_in_template',
    at,
    'an inline template cannot hold ${}. Write a tag, and pass the value in the model.',
  )

// Options and directives

export const directiveInvalid = (at: Location, name: string, expected: string): TemplateError =>
  error('directive_invalid', at, `@${name} takes ${expected}.`)

export const directiveRepeated = (at: Location, name: string): TemplateError =>
  error('directive_repeated', at, `this file already has @${name}. Remove one of them.`)

export const moduleNotLoaded = (at: Location, option: string, instead: string): TemplateError =>
  error('module_not_loaded', at, `the module named by @${option} cannot be loaded here. ${instead}`)

export const rebuildNeeded = (at: Location, change: string): TemplateError =>
  error('rebuild_needed', at, `${change} cannot be re-read into a running program. Build it again.`)

export const engineUnsupported = (at: Location, feature: string): TemplateError =>
  error(
    'engine_unsupported',
    at,
    `mustache.js has no ${feature}. Do without, or use another engine.`,
  )

// Contextual escaping

export const placeUnsafe = (at: Location, where: string, instead: string): TemplateError =>
  error(
    'place_unsafe',
    at,
    `no escaping makes a value safe ${where}. ${instead} If you trust the value, put {{! @safe }} on the line above.`,
  )

export const placeUnclear = (at: Location, why: string): TemplateError =>
  error(
    'place_unclear',
    at,
    `contextual escaping cannot tell what to do: ${why}. Write the whole attribute or tag in each branch, with its quotes.`,
  )

export const contextualUnsupported = (at: Location, engine: string): TemplateError =>
  error(
    'contextual_unsupported',
    at,
    `${engine} cannot escape by context. Let the plugin compile this template, or choose "html" for it.`,
  )

// Partials

export const partialNotFound = (
  at: Location,
  name: string,
  tried: readonly string[],
  guess?: string,
): TemplateError =>
  error(
    'partial_not_found',
    at,
    `no partial named "${name}".${suggest(guess)}\n  Looked in: ${tried.join(', ')}`,
  )

export const fragmentNotFound = (
  at: Location,
  name: string,
  file: string,
  names: readonly string[],
): TemplateError =>
  error(
    'fragment_not_found',
    at,
    `${file} has no section or block named "${name}". It has: ${names.join(', ') || 'none'}.`,
  )

// Rendering

export const valueMissing = (at: Location, name: string): TemplateError =>
  error('value_missing', at, `"${name}" is missing or null. Pass it, or guard it with a section.`)

export const lambdaUndeclared = (at: Location): TemplateError =>
  error('lambda_undeclared', at, 'declare it in @transforms or @lambdas')

export const nameDeclaredTwice = (at: Location, name: string): TemplateError =>
  error(
    'name_declared_twice',
    at,
    `"${name}" is under both lambdas and transforms. Take it out of one, or turn that one off in this file: {{! @lambdas false }}`,
  )

/** Its words are few, because they are in every bundle that has a transform. */
export const transformAsync = (at: Location): TemplateError =>
  error('result_async', at, 'rendering is synchronous')

export const lambdaResultInvalid = (
  at: Location,
  name: string,
  cause: TemplateError,
): TemplateError =>
  error(
    'lambda_result_invalid',
    at,
    `what "${name}" returned is not a template (${cause.code}). To return finished text, return (text, render) => string.\n${cause.frame}`,
  )

export const resultAsync = (at: Location, name: string): TemplateError =>
  error(
    'result_async',
    at,
    `"${name}" returned a promise, but rendering is synchronous. Await what it needs before you render.`,
  )

export const dynamicPartialUnknown = (at: Location, name: string): TemplateError =>
  error(
    'dynamic_partial_unknown',
    at,
    `"${name}" is not among the dynamic partials. Correct the data, or widen dynamicPartials.`,
  )

export const iteratorExhausted = (at: Location): TemplateError =>
  error(
    'iterator_exhausted',
    at,
    'this iterator is used twice, and was too long to keep. Pass a function that makes a new one.',
  )

export const partialsTooDeep = (at: Location, chain: string): TemplateError =>
  error(
    'partials_too_deep',
    at,
    `more than 500 nested partials: ${chain} > …. End a recursion with a key that is null or [].`,
  )
