// The catalogue of errors and warnings. docs/errors.md lists each code. Those that a running program
// can throw come from runtime/errors.ts, and those of the type checker are in type-errors.ts.

import { error, suggest, type Location, type TemplateError } from '../../runtime/errors.ts'
import { LOOP_OVER_ENTRIES } from './foreign-syntax.ts'

export * from '../../runtime/errors.ts'

// Reading

const count = (number: number): string => number.toLocaleString('en-US')
const RAISE_HEAP = 'give Node a larger heap with --max-old-space-size.'

export const tooManyTags = (at: Location, limit: number): TemplateError =>
  error(
    'too_many_tags',
    at,
    `this heap has room for ${count(limit)} tags in this template, counting each key of a dotted name. Split the template, or ${RAISE_HEAP}`,
  )

export const tooManyLines = (at: Location, limit: number): TemplateError =>
  error(
    'too_many_lines',
    at,
    `this heap has room for ${count(limit)} lines in a template. Split the template, or ${RAISE_HEAP}`,
  )

export const codeTooLarge = (at: Location, terms: number, limit: number): TemplateError =>
  error(
    'code_too_large',
    at,
    `the file compiles to ${count(terms)} terms, and this heap has room for ${count(limit)}. Shorten it, or ${RAISE_HEAP}`,
  )

// Names

export const foreignName = (
  at: Location,
  name: string,
  habit: string,
  advice: string,
): TemplateError =>
  error(
    'foreign_syntax',
    at,
    `"${name}" looks like ${habit}, but Mustache reads it as a key. ${advice}`,
  )

export const keyOutsideEntries = (at: Location, ifMeant: string): TemplateError =>
  error(
    'key_outside_entries',
    at,
    `@key has a value only in a loop over @entries. ${LOOP_OVER_ENTRIES} ${ifMeant}`,
  )

// Directives, modules and partials

export const directiveUnknown = (at: Location, name: string, guess: string): TemplateError =>
  error('directive_unknown', at, `@${name} is only a comment.${suggest('@' + guess)}`)

export const directiveMisplaced = (at: Location, name: string): TemplateError =>
  error(
    'directive_misplaced',
    at,
    `@${name} has no effect here. Give it a comment of its own, exactly so: {{! @${name} … }}`,
  )

export const directiveIgnored = (at: Location, name: string): TemplateError =>
  error(
    'directive_ignored',
    at,
    `this is only a comment. A file can turn the option ${name} off, exactly so: {{! @${name} false }}`,
  )

export const moduleNotFound = (at: Location, option: string, name: string): TemplateError =>
  error('module_not_found', at, `cannot find "${name}", the ${option} module. Check its path.`)

export const blockUnknown = (
  at: Location,
  name: string,
  parent: string,
  guess: string,
): TemplateError =>
  error(
    'block_unknown',
    at,
    `"${parent}" has no block "${name}", so this is never shown.${suggest(guess)}`,
  )

export const contentIgnored = (at: Location): TemplateError =>
  error(
    'content_ignored',
    at,
    'only blocks count inside a parent tag. Put the content in one: {{$name}}…{{/name}}',
  )

export const escapeInherited = (at: Location, name: string): TemplateError =>
  error(
    'escape_inherited',
    at,
    `"${name}" will escape as HTML, as this file does. Give it {{! @escape json }}, or {{! @escape html }} to say so.`,
  )

export const dynamicPartialsUndeclared = (at: Location): TemplateError =>
  error(
    'dynamic_partials_undeclared',
    at,
    'say which files this tag may name: {{! @dynamicPartials ./cards/*.mustache }}, or the dynamicPartials option.',
  )

export const globUnmatched = (at: Location, glob: string): TemplateError =>
  error(
    'glob_unmatched',
    at,
    `"${glob}" matches no file. Correct it: it starts from this file's folder, as in ./cards/*.mustache.`,
  )

// Pages

export const pageDataAmbiguous = (at: Location, files: readonly string[]): TemplateError =>
  error(
    'page_data_ambiguous',
    at,
    `this page has more than one data file: ${files.join(' and ')}. Keep one.`,
  )

export const pageDataFailed = (at: Location, cause: string): TemplateError =>
  error('page_data_failed', at, `a page cannot be rendered, because of this file: ${cause}`)

// Markup

export const assetNotFound = (at: Location, url: string, path: string): TemplateError =>
  error(
    'asset_not_found',
    at,
    `"${url}" names no file. Correct it, or start it with / to leave it alone.\n  Looked in: ${path}`,
  )

export const assetUncompiled = (at: Location, url: string): TemplateError =>
  error(
    'asset_uncompiled',
    at,
    `"${url}" would be copied as it is, and browsers cannot run it. Import it from a script instead.`,
  )

export const assetDynamic = (at: Location): TemplateError =>
  error(
    'asset_dynamic',
    at,
    'this path holds a tag, so its file is not bundled. Import the file in a script and pass its URL as data, or start the path with / to leave it alone.',
  )

/** Makes the warning for a value. `via` is the partial tag that puts the value's file in that place. */
export type Hazard = (at: Location, via?: Location) => TemplateError

function unsafe(problem: string, via?: Location, contextual = 'makes this an error'): string {
  const advice = `If it is safe, put {{! @safe }} before it. The option escape: 'contextual' ${contextual}.`
  const includedAt = via ? `\n  Included at: ${via.file}:${via.line}:${via.column}` : ''
  return `escaping does not protect a value ${problem} ${advice}${includedAt}`
}

export const unsafeInAttribute =
  (name: string): Hazard =>
  (at, via) =>
    error(
      'unsafe_attribute',
      at,
      unsafe(
        `in an unquoted attribute, which a space ends. Write ${name}="…".`,
        via,
        'protects it',
      ),
    )

export const unsafeInHandler =
  (name: string): Hazard =>
  (at, via) =>
    error(
      'unsafe_handler',
      at,
      unsafe(
        `in ${name}, which is run as code. Put it in a data- attribute, and read it from there.`,
        via,
      ),
    )

export const unsafeInElement =
  (name: string): Hazard =>
  (at, via) =>
    error(
      'unsafe_element',
      at,
      unsafe(
        `inside <${name}>. Put it in a data- attribute, or in a partial with {{! @escape json }}.`,
        via,
      ),
    )

export const unsafeInSrcdoc: Hazard = (at, via) =>
  error(
    'unsafe_srcdoc',
    at,
    unsafe(
      'in srcdoc, which is read as markup. Render that document by itself, and name it in src.',
      via,
    ),
  )
