// Turns what TypeScript says of a projection into an error that speaks of the template.

import { readFileSync } from 'node:fs'
import { isFile } from '../../../runtime/files/read.ts'
import type { Location, TemplateError } from '../../diagnostics/catalogue.ts'
import { locate } from '../../../runtime/syntax/locate.ts'
import { walk, type Span } from '../../../runtime/syntax/tree.ts'
import { closest } from '../../diagnostics/closest.ts'
import { SCRIPT } from '../../graph/find-inlines.ts'
import { fromRoot } from '../../paths.ts'
import { typeError, typescriptError, type Expectation } from '../../diagnostics/type-errors.ts'
import type { MappedText, Mapping } from '../projection/mapped-text.ts'
import type { Expectations } from '../rules/expectations.ts'
import type { Projection } from './overlay.ts'
import type { TypeScriptFinding } from './job.ts'

const EXPECTATIONS: { [Kind in Expectation as Expectations[Kind]]: Kind } = {
  'a name in scope': 'name',
  'a key of the value before the dot': 'member',
  'a key that every member of the union has': 'common',
  'a string that the value can be': 'match',
  'a function that accepts the current context': 'callable',
  'a printable value': 'printable',
  'a value that is never null or missing': 'present',
  'declared under @lambdas': 'declared',
  'a lambda: (text, context) in a section, () elsewhere': 'lambda',
  'the name of a dynamic partial': 'dynamic',
  'in scope with the type that @model gives it': 'needed',
}

const NAME_NOT_FOUND = 2304

const expectationOf = (text: string): Expectation | undefined =>
  Object.hasOwn(EXPECTATIONS, text) ? EXPECTATIONS[text as keyof typeof EXPECTATIONS] : undefined

export function explainInTemplate(
  diagnostic: TypeScriptFinding,
  { path, source, code, templates }: Projection,
): TemplateError[] {
  const { start, end, message } = diagnostic
  const mapping = mappingAt(start, code)
  const at = locate(source, mapping ? originalSpan(mapping, { start, end }) : { start: 0, end: 0 })
  const explained =
    mapping?.role === 'check'
      ? readExpectations(message, at, nameAt(mapping.original.start, templates))
      : []
  if (explained.length) return explained
  const isUnimported = diagnostic.code === NAME_NOT_FOUND && !SCRIPT.test(path)
  const hint = isUnimported ? " To use a module's type, write import('./model').Name." : ''
  return [typescriptError(at, diagnostic.code, message + hint)]
}

/** Whether a finding is about the script around an inline template, and not about the template. */
export function isInCode({ start }: TypeScriptFinding, { code }: Projection): boolean {
  return mappingAt(start, code)?.role === 'code'
}

function mappingAt(offset: number, { mappings }: MappedText): Mapping | undefined {
  return mappings.find(({ generated }) => generated.start <= offset && offset < generated.end)
}

/** The name in the tag at an offset of the file. */
function nameAt(offset: number, templates: Projection['templates']): string | undefined {
  let name: string | undefined
  for (const { tree } of templates) {
    walk(tree.nodes, (node) => {
      if (node.type !== 'variable' && node.type !== 'section') return
      const { start, end } = tree.source.host?.toHost(node) ?? node
      if (start <= offset && offset < end) name = node.name
    })
  }
  return name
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
  return [...new Set(expected)].sort().flatMap((text) => {
    const [, partial, name, must = ''] = /^in (.*?), {{(.*)}} must be (.*)$/s.exec(text) ?? []
    const kind = expectationOf(must)
    return kind ? [typeError(at, kind, name!, { partial })] : []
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
