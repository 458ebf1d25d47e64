// Checks on a file's directives that only a build can make.

import { isRelative } from '../../runtime/files/partial-paths.ts'
import type { DirectiveArgument } from '../../runtime/syntax/directives.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import type { Source } from '../../runtime/syntax/tree.ts'
import { directiveInvalid } from '../diagnostics/catalogue.ts'

/** Catches two mistakes in `@model` that TypeScript would report only as a missing `>`. */
export function assertType(source: Source, model: DirectiveArgument): void {
  const fail = (expected: string): Error =>
    directiveInvalid(locate(source, model), 'model', expected)
  if (isRelative(model.text)) throw fail("a type and no path: import('./model').Team")
  const code = model.text.replace(/(['"`]).*?\1|\/\/.*|\/\*[^]*?\*\//g, '')
  if (code.split('{').length > code.split('}').length)
    throw fail('a whole type. "}}" ends the comment, so write "} }"')
}

export function assertExportName(source: Source, name: DirectiveArgument): void {
  if (name.text !== 'default') return
  throw directiveInvalid(locate(source, name), 'fragments', 'no "default", which is the whole file')
}
