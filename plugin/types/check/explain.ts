// Turns what TypeScript says of a projection into an error that speaks of the template.

import { readFileSync } from 'node:fs'
import { isFile } from '../../../runtime/files/read.ts'
import type { Location, TemplateError } from '../../diagnostics/catalogue.ts'
import { locate } from '../../../runtime/syntax/locate.ts'
import type { Span } from '../../../runtime/syntax/tree.ts'
import { closest } from '../../diagnostics/closest.ts'
import { SCRIPT } from '../../graph/find-inlines.ts'
import { fromRoot } from '../../paths.ts'
import { typeError, typescriptError, type Expectation } from '../../diagnostics/type-errors.ts'
import type { Mapping } from '../projection/mapped-text.ts'
import type { Expectations } from '../rules/expectations.ts'
import type { Projection } from './overlay.ts'
import type { TypeScriptFinding } from './job.ts'

const EXPECTATIONS: { [Kind in Expectation as Expectations[Kind]]: Kind } = {
  'a name in scope': 'name',
  'a key of the value before the dot': 'member',
  'a key that every member of the union has': 'common',
  'a string that the value can be': 'match',
  'a function that accepts the current context': 'callable',
  'a function whose this accepts the object that holds it': 'bound',
  'inside a loop over @entries': 'entry',
  'awaited before rendering': 'awaited',
  'awaited before it is printed': 'settled',
  'a type that TypeScript can resolve': 'resolved',
  'a printable value': 'printable',
  'a value that is never null or missing': 'present',
  'declared under @lambdas': 'declared',
  'a transform: (text: string) => string': 'transform',
  'a transform that takes any string': 'anyText',
  'a text that the transform takes': 'text',
  'a lambda: (text, context) in a section, () elsewhere': 'lambda',
  'the name of a dynamic partial': 'dynamic',
  'in scope with the type that @model gives it': 'needed',
}

const NAME_NOT_FOUND = 2304

const expectationOf = (text: string): Expectation | undefined =>
  Object.hasOwn(EXPECTATIONS, text) ? EXPECTATIONS[text as keyof typeof EXPECTATIONS] : undefined

export function explainInTemplate(
  diagnostic: TypeScriptFinding,
  { path, source, code }: Projection,
): TemplateError[] {
  const { start, end, message } = diagnostic
  const mapping = code.mappingAt(start)
  const at = locate(source, mapping ? originalSpan(mapping, { start, end }) : { start: 0, end: 0 })
  const explained = mapping?.role === 'check' ? readExpectations(message, at, mapping.tag) : []
  if (explained.length) return explained
  const isUnimported = diagnostic.code === NAME_NOT_FOUND && !SCRIPT.test(path)
  const hint = isUnimported ? " To use a module's type, write import('./model').Name." : ''
  return [typescriptError(at, diagnostic.code, message + hint)]
}

/** Whether a finding is about the script around an inline template, and not about the template. */
export function isInCode({ start }: TypeScriptFinding, { code }: Projection): boolean {
  return code.mappingAt(start)?.role === 'code'
}

/** Whether a finding is about the type that a template names as its model. */
export function isInModel({ start }: TypeScriptFinding, { code }: Projection): boolean {
  return code.mappingAt(start)?.role === 'type'
}

/** Drops `model_unresolved` from each file in which TypeScript's own error gives the cause. */
export function withoutEchoes(errors: readonly TemplateError[]): TemplateError[] {
  const explained = new Set(
    errors.filter(({ code }) => code.startsWith('TS')).map(({ file }) => file),
  )
  return errors.filter(({ code, file }) => code !== 'model_unresolved' || !explained.has(file))
}

function originalSpan({ generated, original, role }: Mapping, { start, end }: Span): Span {
  const shift = original.start - generated.start
  return role === 'type' || role === 'code'
    ? { start: start + shift, end: Math.min(end + shift, original.end) }
    : original
}

/**
 * Reads a message such as `Type '"nmae"' is not assignable to type '"a name in scope" | "name"'`.
 * Only the quoted strings are used, because TypeScript may be set to a language other than English.
 */
function readExpectations(message: string, at: Location, tag: string | undefined): TemplateError[] {
  const quoted = message.split('\n', 1)[0]!.match(/"(?:[^"\\]|\\.)*"/g) ?? []
  const [name = '', ...expected] = quoted.map(unquote)
  const kind = expected.map(expectationOf).find(Boolean)
  if (kind) {
    const names = [...new Set(expected.filter((text) => !expectationOf(text)))].sort()
    return [typeError(at, kind, name, { names, guess: closest(name, names), tag })]
  }
  return readFindings([...new Set(expected)].sort(), at)
}

/**
 * Reads what was found in a partial: `in row.mustache:1:1, {{nmae}} must be a name in scope`, and for
 * each name that would have been right, `row.mustache:1:1 segment 0 may be name`. A transform
 * adds its body: `row.mustache:1:1 passes cart.title`.
 */
function readFindings(texts: readonly string[], at: Location): TemplateError[] {
  const suggestions = new Map<string, { segment: number; name: string }[]>()
  const passed = new Map<string, string>()
  for (const text of texts) {
    const [, tag, body] = /^(.*?:\d+:\d+) passes (.*)$/s.exec(text) ?? []
    if (tag) passed.set(tag, body!)
    const [, place, segment, name] = /^(.*?:\d+:\d+) segment (\d+) may be (.*)$/s.exec(text) ?? []
    if (!place) continue
    if (!suggestions.has(place)) suggestions.set(place, [])
    suggestions.get(place)!.push({ segment: Number(segment), name: name! })
  }
  return texts.flatMap((text) => {
    const [, partial = '', name = '', must = ''] =
      /^in (.*?), {{(.*)}} must be (.*)$/s.exec(text) ?? []
    const kind = expectationOf(must)
    if (!kind) return []
    // A tag that renders in several scopes may have a different fault in each.
    const offered = (suggestions.get(partial) ?? []).filter(({ segment }) =>
      segment ? kind === 'member' || kind === 'match' || kind === 'text' : kind === 'name',
    )
    const segment = offered[0]?.segment ?? 0
    const written = kind === 'text' ? (passed.get(partial) ?? '') : name.split('.')[segment]!
    const names = offered
      .filter((one) => one.segment === segment && one.name !== written)
      .map((one) => one.name)
    return [
      typeError(at, kind, kind === 'text' ? written : name, {
        partial,
        names,
        guess: closest(written, names),
      }),
    ]
  })
}

/**
 * TypeScript writes a few escapes that JSON lacks. A literal with one of them only loses its quotes.
 */
function unquote(literal: string): string {
  try {
    return JSON.parse(literal)
  } catch {
    return literal.slice(1, -1)
  }
}

export function explainInCode(
  { file, start, end, code, message }: TypeScriptFinding,
  root: string,
  tsconfig: string,
): TemplateError {
  if (!file || !isFile(file))
    return typescriptError({ file: fromRoot(root, tsconfig), line: 1, column: 1 }, code, message)
  const name = fromRoot(root, file)
  return typescriptError(
    locate({ file: name, text: readFileSync(file, 'utf8').replace(/^\ufeff/, '') }, { start, end }),
    code,
    message,
  )
}
