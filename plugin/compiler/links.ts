// The code that stands for what a template is linked to: its escaper, formatter and partials.

import { splitFragment } from '../../runtime/syntax/fragments.ts'
import type { Asset } from '../markup/edits.ts'
import { literal, literals } from './literal.ts'
import { stemOf, type Module } from './module.ts'

export const ESCAPERS = {
  html: 'escapeHtml',
  json: 'escapeJson',
  xml: 'escapeXml',
  url: 'escapeUrl',
  none: 'toText',
} as const

export function escaper(module: Module): string {
  const { escape } = module.linked
  if (typeof escape === 'string') return module.helper(ESCAPERS[escape])
  return module.constant(
    'escape value',
    module.call('escapeWith', module.import(escape.module, 'escape text')),
  )
}

/** Whether the escaper is known here, and not taken from the tag that includes the file. */
export function hasOwnEscaper({ target, linked }: Module): boolean {
  return target.form === 'page' || linked.directives.escape !== undefined
}

export function formatter(module: Module): string | undefined {
  const path = module.linked.formatter
  return path && module.import(path, 'format')
}

export function partial(module: Module, path: string, fragment?: string): string {
  return module.import(
    module.target.partialId(path, fragment, module.linked.verbatim.has(path)),
    fragment ?? stemOf(path),
  )
}

/** An expression for an asset's URL, not yet escaped. */
export function asset(module: Module, found: Asset): string {
  return module.import(module.target.assetId(found), `${stemOf(found.path)} url`)
}

/** A function from a name to a partial. Unlike an object, it can be made before a cycle of imports has run. */
export function finder(module: Module, kind: 'partials' | 'dynamicPartials'): string {
  const paths = module.linked[kind]
  if (!paths.size) return '() => undefined'
  return module.once(kind, () => {
    const { constants } = module
    const name = module.names.global(kind === 'partials' ? 'find partial' : 'find dynamic partial')
    constants.open(`function ${name}(name) {`)
    constants.open('switch (name) {')
    for (const [key, path] of paths) {
      const fragment = kind === 'partials' ? splitFragment(key)[1] : undefined
      constants.line(`case ${literal(key)}: return ${partial(module, path, fragment)}`)
    }
    constants.close('}')
    constants.close('}')
    return name
  })
}

/** The file's settings and links, as the interpreter takes them. */
export function unit(module: Module): string {
  return module.once('unit', () => {
    const { rules, directives, missingPartials } = module.linked
    const find = finder(module, 'partials')
    const format = formatter(module)
    const fields = [
      module.file,
      `strict: ${rules.strict}`,
      `lambdas: ${literals(rules.lambdas)}`,
      ...(directives.escape ? [`escape: ${escaper(module)}`] : []),
      ...(format ? [`formatter: ${format}`] : []),
      `partial: ${missingPartials === 'empty' ? find : `/* @__PURE__ */ ${module.call('orMissing', find)}`}`,
      `dynamicPartial: ${finder(module, 'dynamicPartials')}`,
    ]
    module.constants.open('const unit = {')
    for (const field of fields) module.constants.line(`${field},`)
    module.constants.close('}')
    return 'unit'
  })
}
