import { fileURLToPath } from 'node:url'
import { partialsIn } from '../../../runtime/syntax/tree.ts'
import { PACKAGE_NAME } from '../../bundler/package-files.ts'
import { resolveWithNode } from '../../link/host.ts'
import { absolute } from '../../paths.ts'
import { Checks } from './checks.ts'
import { inferModel } from './infer.ts'
import { MappedText, quote } from './mapped-text.ts'
import { Outline, type ImportPartial } from './outline.ts'
import type { Loaded, Sources } from './sources.ts'
import { formattedType, specifier } from './specifiers.ts'
import { findUses } from './uses.ts'

const RULES = absolute(fileURLToPath(new URL('../rules/index.js', import.meta.url)))
const RUNTIME = `${PACKAGE_NAME}/runtime`

export interface Audience {
  editor: boolean
  importPartial: ImportPartial
}

/** A template as a TypeScript module: its type, its outline for callers, and with `@model` its checks. */
export async function project(
  loaded: Loaded,
  sources: Sources,
  audience: Audience,
): Promise<MappedText> {
  const { source, linked, error, intact } = loaded
  const { path, tree, directives, rules, formatter, helpers, partials } = linked
  const { model } = directives
  const code = new MappedText()
  const outline = new Outline(linked, audience.importPartial)
  const top = { start: 0, end: 0 }

  code.line(`import type * as $ from ${specifier(path, RULES)}`)
  const formatted = formatter ? `[${formattedType(path, formatter)}]` : 'null'
  const settings = `$.Settings<${quote(tree.source.file)}, ${rules.strict}, ${formatted}>`
  code.line('export type $Settings = ', {
    text: settings,
    original: directives.formatter ?? top,
    role: 'check',
  })

  const own = model ? `[Parameters<typeof template>[0]], ${quote(tree.source.file)}` : 'null'
  if (error) code.line('export type $outline = any')
  else
    code.line(
      `export interface $outline { outline: $.Outline<${outline.nodes(tree.nodes)}, ${own}> }`,
    )

  if (model) {
    const editable = audience.editor ? source.text.slice(0, intact) : undefined
    const checks = new Checks(code, outline, { errors: !error, editable })
    const below = helpers ? `, typeof import(${specifier(path, helpers)})` : ''
    code.line('declare function $expect<T>(value: T): T')
    checks.nodes(
      tree.nodes,
      checks.alias(model, () => `$.Top<Parameters<typeof template>[0]${below}>`),
    )
  }
  for (const { name, nameStart, dynamic } of audience.editor ? partialsIn(tree.nodes) : []) {
    const text = !dynamic && partials.has(name) && audience.importPartial(partials.get(name)!)
    const original = { start: nameStart, end: nameStart + name.length }
    if (text) code.line('import type {} from ', { text, original, role: 'link' })
  }
  // `tsc` copies this into the declarations that it emits, and a path to `RULES` does not travel.
  const isPortable = audience.editor && resolveWithNode(RUNTIME, path)
  await declare(code, loaded, sources, `${isPortable ? `import(${quote(RUNTIME)})` : '$'}.Template`)
  return code
}

/** The module's exports. They come last, so that a malformed `@model` takes nothing else with it. */
export async function declare(
  code: MappedText,
  { linked, error }: Loaded,
  sources: Sources,
  template: string,
): Promise<void> {
  const { model } = linked.directives
  code.line('export default template')
  if (model) {
    const end = {
      text: '>',
      original: { start: model.end, end: model.end },
      role: 'check',
    } as const
    code.line(`declare const template: ${template}<`, {
      text: model.text,
      original: model,
      role: 'type',
    })
    code.line(end)
    return
  }
  const { type, aliases } = error
    ? { type: 'unknown', aliases: [] }
    : inferModel(await findUses(linked, sources), linked)
  for (const alias of aliases) code.line(alias)
  code.line(`declare const template: ${template}<${type}>`)
}
