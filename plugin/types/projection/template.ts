import { partialsIn } from '../../../runtime/syntax/tree.ts'
import type { LinkedTemplate } from '../../graph/template.ts'
import { Checks, EXPECT, expectResolved } from './checks.ts'
import { declareExports, OWN_MODEL, topScope, type InferredNames } from './exports.ts'
import { MappedText, quote } from './mapped-text.ts'
import { Outline } from './outline.ts'
import { References, type ImportPartial } from './references.ts'
import { importRules } from './specifiers.ts'

export interface Audience {
  editor: boolean
  importPartial: ImportPartial
  inferredNames?: InferredNames
}

/** A template as a TypeScript module: its type, its outline for callers, and with `@model` its checks. */
export function templateProjection(linked: LinkedTemplate, audience: Audience): MappedText {
  const { path, tree, directives, partials, error } = linked
  const { source, intact } = linked.parsed
  const { model } = directives
  const code = new MappedText()
  const references = new References(path, audience.importPartial)
  const outline = new Outline(linked, references)
  code.line(importRules(path, audience.editor))

  const own = model ? `[${OWN_MODEL}], ${quote(tree.source.file)}` : 'null'
  if (error) code.line('export type $outline = any')
  else
    code.line(
      `export interface $outline { outline: $mustache.Outline<${outline.nodes(tree.nodes)}, ${own}> }`,
    )

  if (model) {
    const editable = audience.editor ? source.text.slice(0, intact) : undefined
    const checks = new Checks(code, outline, { errors: !error, editable })
    code.line(EXPECT)
    // `tsc` and the editor report a faulty import themselves, wherever it is.
    if (!audience.editor && !error) expectResolved(code, OWN_MODEL, model)
    checks.nodes(
      tree.nodes,
      checks.alias(model, () => topScope(OWN_MODEL, linked, path)),
    )
  }
  for (const { name, nameStart, dynamic } of audience.editor ? partialsIn(tree.nodes) : []) {
    const text = !dynamic && partials.has(name) && audience.importPartial(partials.get(name)!.path)
    const original = { start: nameStart, end: nameStart + name.length }
    if (text) code.line('import type {} from ', { text, original, role: 'link' })
  }
  declareExports(code, linked, references, '$mustache.Template', audience.inferredNames)
  return code
}
