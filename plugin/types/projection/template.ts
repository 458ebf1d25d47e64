import { partialsIn } from '../../../runtime/syntax/tree.ts'
import type { LinkedTemplate } from '../../graph/template.ts'
import { Checks, EXPECT, expectResolved } from './checks.ts'
import { declareExports, OWN_MODEL, topScope, type InferredNames } from './exports.ts'
import { MappedText, quote } from './mapped-text.ts'
import { Outline } from './outline.ts'
import { References, type ImportPartial } from './references.ts'
import { importRules } from './specifiers.ts'

/** A partial tag: its file, and its index among the partial tags of that file. */
export interface Caller {
  path: string
  index: number
}

export interface Audience {
  /** `tsc` gets the projection through the content mapper, and `server` is our language server. */
  reader: 'check' | 'tsc' | 'server'
  importPartial: ImportPartial
  inferredNames?: InferredNames
  /** For the server: the tags that give a template without `@model` its scope. */
  callers?: readonly Caller[] | undefined
}

/** Above this length, the property accesses for an editor would cost TypeScript too much time. */
const MAX_EDITABLE = 500_000

/** A template as a TypeScript module: its type, its outline for callers, and with `@model` its checks. */
export function templateProjection(linked: LinkedTemplate, audience: Audience): MappedText {
  const { path, tree, directives, partials, error } = linked
  const { source, intact } = linked.parsed
  const { model } = directives
  const { reader, importPartial, callers = [] } = audience
  const code = new MappedText()
  const references = new References(path, importPartial)
  const outline = new Outline(linked, references)
  code.line(importRules(path, reader === 'tsc'))

  const own = model ? `[${OWN_MODEL}], ${quote(tree.source.file)}` : 'null'
  if (error) code.line('export type $outline = any')
  else
    code.line(
      `export interface $outline { outline: $mustache.Outline<${outline.nodes(tree.nodes)}, ${own}> }`,
    )

  const checks = new Checks(code, outline, {
    errors: !!model && !error,
    editable:
      reader !== 'check' && intact < MAX_EDITABLE ? source.text.slice(0, intact) : undefined,
    isShownRaw: reader === 'tsc',
    skipsAccesses: reader === 'server',
    sharedScopes: reader === 'server' ? partialsIn(tree.nodes) : [],
  })
  if (model) {
    code.line(EXPECT)
    // `tsc` reports a faulty import itself, wherever it is.
    if (reader !== 'tsc' && !error) expectResolved(code, OWN_MODEL, model)
    if (linked.data && model.end && !error)
      code.line({
        text: `$expect<${OWN_MODEL}>(null! as ${linked.data.type})`,
        original: model,
        role: 'check',
      })
    checks.nodes(
      tree.nodes,
      checks.alias(model, () => topScope(OWN_MODEL, linked, path)),
    )
  } else if (callers.length) {
    const scopes = callers.map((one) => `import(${importPartial(one.path)}).$scope${one.index}`)
    code.line(EXPECT)
    checks.nodes(
      tree.nodes,
      checks.alias({ start: 0, end: 0 }, () => scopes.join(' | ')),
    )
  }
  for (const { name, nameStart, dynamic } of reader === 'tsc' ? partialsIn(tree.nodes) : []) {
    const text = !dynamic && partials.has(name) && importPartial(partials.get(name)!.path)
    const original = { start: nameStart, end: nameStart + name.length }
    if (text) code.line('import type {} from ', { text, original, role: 'link' })
  }
  declareExports(code, linked, references, '$mustache.Template', audience.inferredNames)
  return code
}
