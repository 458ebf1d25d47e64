import type { Span } from '../../../runtime/syntax/tree.ts'
import type { TemplateError } from '../../diagnostics/catalogue.ts'
import type { Inline } from '../../graph/find-inlines.ts'
import type { ParsedScript } from '../../graph/inline-source.ts'
import type { LinkedTemplate } from '../../graph/template.ts'
import { Checks, EXPECT, expectResolved } from './checks.ts'
import { topScope } from './exports.ts'
import { MappedText } from './mapped-text.ts'
import { Outline, writeReferences } from './outline.ts'
import { References, type ImportPartial } from './references.ts'
import { importRules } from './specifiers.ts'

export interface ProjectedScript {
  code: MappedText
  /** The inline templates that have a model. */
  typed: LinkedTemplate[]
  errors: TemplateError[]
}

/** A TypeScript file with each inline template's checks around it, where its model's names are in scope. */
export function scriptProjection(
  path: string,
  { source, inlines }: ParsedScript,
  templates: readonly LinkedTemplate[],
  importPartial: ImportPartial,
  isEditable: boolean,
): ProjectedScript {
  const result: ProjectedScript = { code: new MappedText(), typed: [], errors: [] }
  const { code } = result
  const references = new References(path, importPartial)
  const copy = (original: Span, role: 'code' | 'type'): void =>
    code.add({ text: source.text.slice(original.start, original.end), original, role })

  /**
   * Writes the model's type. The types in ../rules cannot inspect a type parameter, so the model is
   * wrapped in `ReturnType<<T extends C>() => Model>`, which replaces each parameter with its
   * constraint.
   */
  function writeModel(model: Span, { generics }: Inline): void {
    if (!generics.length) return copy(model, 'type')
    code.add('ReturnType< <')
    for (const { name, constraint } of generics) {
      code.add(`${name} extends `)
      if (constraint) copy({ start: constraint.start, end: constraint.end }, 'type')
      code.add(constraint ? ', ' : 'unknown, ')
    }
    code.add(`>(_: [${generics.map(({ name }) => name).join(', ')}]) => `)
    copy(model, 'type')
    code.add('\n>')
  }

  let cursor = 0
  for (const [index, inline] of inlines.entries()) {
    const linked = templates[index]!
    if (linked.error) {
      result.errors.push(linked.error)
      continue
    }
    const toScript = linked.tree.source.host!.toHost
    const { model: directive } = linked.directives
    const model = inline.model ?? (directive && toScript(directive))
    if (!model || !/\.[cm]?tsx?$/.test(path)) continue
    result.typed.push(linked)

    const own = new MappedText()
    const checks = new Checks(own, new Outline(linked, references), {
      errors: true,
      editable: isEditable ? linked.tree.source.text : undefined,
    })
    checks.nodes(
      linked.tree.nodes,
      checks.alias({ start: 0, end: 0 }, () => topScope('$Model', linked, path)),
    )
    if (!own.text) continue

    copy({ start: cursor, end: inline.start }, 'code')
    code.add('$inline(() => {\ntype $Model = ')
    writeModel(model, inline)
    code.line()
    expectResolved(code, '$Model', model)
    code.append(own, toScript)
    code.add('}, ')
    copy(inline, 'code')
    code.add(')')
    cursor = inline.end
  }
  copy({ start: cursor, end: source.text.length }, 'code')
  if (!cursor) return result

  code.line()
  code.line(importRules(path, false))
  code.line(EXPECT)
  code.line('declare function $inline<T>(checks: () => void, template: T): T')
  writeReferences(code, references)
  return result
}
