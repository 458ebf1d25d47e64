// What a template's module exports, as declarations.

import type { Node, SectionNode } from '../../../runtime/syntax/tree.ts'
import type { LinkedTemplate } from '../../graph/template.ts'
import { inferModel } from './infer.ts'
import { quote, type MappedText } from './mapped-text.ts'
import { Outline, writeReferences } from './outline.ts'
import type { References } from './references.ts'
import { specifier } from './specifiers.ts'
import { TypeNames } from './type-names.ts'
import { findUses, isRequired, type Uses } from './uses.ts'

export const OWN_MODEL = 'Parameters<typeof template>[0]'

/** The scope in which a template starts. `importer` is the file that the type is written in. */
export function topScope(model: string, { helpers }: LinkedTemplate, importer: string): string {
  return `$mustache.Top<${model}${helpers ? `, typeof import(${specifier(importer, helpers)})` : ''}>`
}

/** For a caller that has to recognise the inferred types in TypeScript's messages. */
export interface InferredNames {
  /** Ends the name of each type. */
  suffix: string
  /** Is given the keys of each object type, by the type's name. */
  objects: Map<string, Map<string, Uses>>
}

/**
 * Declares the fragments and the default export. The default export comes last, so that a syntax
 * error in `@model` cannot break the other declarations.
 */
export function declareExports(
  code: MappedText,
  linked: LinkedTemplate,
  references: References,
  template: string,
  names?: InferredNames,
): void {
  const { model, fragments } = linked.directives
  const aliases = new Set<string>()
  const typeNames = new TypeNames(names?.suffix)
  function inferred(file: LinkedTemplate | undefined): string {
    if (!file || linked.error) return 'unknown'
    const found = inferModel(findUses(file), file, typeNames)
    for (const [name, keys] of found.objects) names?.objects.set(name, keys)
    for (const alias of found.aliases) aliases.add(alias)
    return found.type
  }

  for (const [index, name] of [...new Set(fragments.map(({ text }) => text))].entries()) {
    const part = linked.exports.get(name)
    const type = model && part ? fragmentModel(linked, part, references) : inferred(part)
    code.line(`declare const fragment${index}: ${template}<${type}>`)
    code.line(
      `export { fragment${index} as ${/^[a-z_$][\w$]*$/i.test(name) ? name : quote(name)} }`,
    )
  }
  const own = model ? undefined : inferred(linked)
  for (const alias of aliases) code.line(alias)
  writeReferences(code, references)

  code.line('export default template')
  if (!model) return code.line(`declare const template: ${template}<${own}>`)
  const end = { text: '>', original: { start: model.end, end: model.end }, role: 'check' } as const
  const start = [
    `declare const template: ${template}<`,
    // A page's model is not written in it, so an editor has nothing to work on.
    { text: model.text, original: model, role: model.end ? 'type' : 'check' },
  ] as const
  // A `//` comment on the model's last line would swallow the closing `>`, so that goes on a new
  // line.
  if (model.text.includes('//')) code.line(...start, '\n', end)
  else code.line(...start, end)
}

/** The context inside the fragment's section, with the outer names that its tags use. */
function fragmentModel(file: LinkedTemplate, part: LinkedTemplate, references: References): string {
  const outline = new Outline(file, references)
  const scope = (sectionsAround(file.tree.nodes, part.fragment!) ?? []).reduce(
    (outer, section) => `$mustache.Inside<${outer}, ${outline.tag(section)}>`,
    topScope(OWN_MODEL, file, file.path),
  )
  const names = [...findUses(part).members]
  const union = (list: typeof names): string =>
    list.map(([name]) => quote(name)).join(' | ') || 'never'
  return `$mustache.FragmentModel<${scope}, ${union(names)}, ${union(names.filter(([, uses]) => isRequired(uses)))}>`
}

/** The sections that are open inside the first section or block called `name`, outermost first. */
function sectionsAround(nodes: readonly Node[], name: string): SectionNode[] | undefined {
  for (const node of nodes) {
    if (node.type === 'text' || node.type === 'variable') continue
    const own = node.type === 'section' ? [node] : []
    if (
      node.name === name &&
      (node.type === 'block' || (node.type === 'section' && !node.inverted))
    )
      return own
    const inner = sectionsAround(node.type === 'partial' ? node.arguments : node.children, name)
    if (inner) return [...own, ...inner]
  }
  return undefined
}
