// The code that stands for what a template is linked to: its escaper, formatter, assets and partials.

import { partialsIn, type Node } from '../../runtime/syntax/tree.ts'
import type { DynamicPartials, Escape, LinkedTemplate } from '../graph/template.ts'
import type { Asset } from '../markup/edits.ts'
import { braced } from './code.ts'
import { literal, literals } from './literal.ts'
import { stemOf, type Module } from './module.ts'

const ESCAPERS = {
  html: 'escapeHtml',
  contextual: 'escapeHtml',
  json: 'escapeJson',
  xml: 'escapeXml',
  url: 'escapeUrl',
  none: 'toText',
} as const

const FINDS_NOTHING = '() => undefined'

export function escaper(module: Module, escape: Escape): string {
  if (typeof escape === 'string') return module.helper(ESCAPERS[escape])
  const escapeText = module.import(escape.module, 'escape text')
  return module.constant('escape value', module.pure('escapeWith', escapeText))
}

export function formatter(module: Module, template: LinkedTemplate): string | undefined {
  return template.formatter && module.import(template.formatter, 'format')
}

/** An expression for an asset's URL, as it goes into an attribute. */
export function assetUrl(module: Module, asset: Asset): string {
  const url = module.import(module.target.assetId(asset), `${stemOf(asset.path)} url`)
  // Use escapeXml: escapeHtml would also encode the = in a query string.
  return module.call('escapeXml', url)
}

/** The key under which a module remembers its name for a template, whether imported or its own. */
export function keyOf({ path, fragment }: LinkedTemplate, variant: string | undefined): string {
  return JSON.stringify([path, fragment, variant])
}

export function partial(module: Module, template: LinkedTemplate, variant?: string): string {
  const { path, fragment, directives } = template
  const { target } = module
  return module.once(keyOf(template, variant), () => {
    const word = fragment ?? stemOf(path)
    const isExported = directives.fragments.some(({ text }) => text === fragment)
    return isExported && !variant && !target.isLive
      ? module.import(target.partialId({ path, role: 'partial' }), word, fragment)
      : module.import(target.partialId({ path, role: 'partial', fragment, variant }), word)
  })
}

/** A function from a name to a partial. Unlike an object, it can be made before a cycle of imports has run. */
function declareFinder(
  module: Module,
  word: string,
  partials: Iterable<[name: string, template: LinkedTemplate, variant: string | undefined]>,
): string {
  const cases = Array.from(
    partials,
    ([name, template, variant]) =>
      `case ${literal(name)}: return ${partial(module, template, variant)}`,
  )
  if (!cases.length) return FINDS_NOTHING
  const name = module.names.global(word)
  module.declarations.push([`function ${name}(name) `, braced([['switch (name) ', braced(cases)]])])
  return name
}

export function declareList(module: Module, list: DynamicPartials, variant?: string): string {
  const partials = Array.from(list, ([name, one]): [string, LinkedTemplate, typeof variant] => [
    name,
    one,
    variant,
  ])
  return declareFinder(module, 'find dynamic partial', partials)
}

export function dynamicFinder(module: Module, list: DynamicPartials, variant?: string): string {
  const { listId } = module.target
  return module.once(`dynamic partials ${variant}`, () =>
    listId && list.size
      ? module.import(listId(list, variant), 'find dynamic partial')
      : declareList(module, list, variant),
  )
}

/** The two functions that find partials by name while rendering, for the tags in `nodes`. */
export function finders(
  module: Module,
  template: LinkedTemplate,
  nodes: readonly Node[],
): { named: string; dynamic: string | undefined } {
  const tags = partialsIn(nodes)
  const named = tags.filter(({ dynamic, name }) => !dynamic && template.partials.has(name))
  const dynamic = tags.filter((tag) => tag.dynamic)

  function namedFinder(variant: string | undefined): string {
    // A lambda's result has tags without a variant, and they may name any of the template's partials.
    const own = named.filter((tag) => tag.variant === variant)
    const byName = new Map([...(variant ? [] : named), ...own].map((tag) => [tag.name, tag]))
    return declareFinder(
      module,
      'find partial',
      Array.from(byName, ([name, tag]) => [name, template.partials.get(name)!, tag.variant]),
    )
  }

  function byVariant(tags: readonly { variant?: string }[], finder: typeof namedFinder): string {
    const variants = [...new Set(tags.flatMap(({ variant }) => variant ?? []))]
    if (!variants.length) return finder(undefined)
    const choices = variants.map((one) => `variant === '${one}' ? ${finder(one)} : `)
    return `(name, variant) => (${choices.join('')}${finder(undefined)})(name)`
  }

  return {
    named: module.once(`named partials ${template.fragment}`, () => byVariant(named, namedFinder)),
    dynamic: dynamic.length
      ? byVariant(dynamic, (variant) => dynamicFinder(module, template.dynamicPartials, variant))
      : undefined,
  }
}

/** The file's settings and links, as the interpreter takes them. */
export function declareUnit(
  module: Module,
  template: LinkedTemplate,
  nodes: readonly Node[],
  file: string,
): string {
  const { rules, allowsMissing } = template
  const { named, dynamic = FINDS_NOTHING } = finders(module, template, nodes)
  const format = formatter(module, template)
  const fields = [
    `file: ${file}`,
    `strict: ${rules.strict}`,
    `lambdas: ${literals(rules.lambdas)}`,
    ...(rules.transforms?.length ? [`transforms: ${literals(rules.transforms)}`] : []),
    ...(format ? [`formatter: ${format}`] : []),
    `partial: ${allowsMissing ? named : module.pure('orMissing', named)}`,
    `dynamicPartial: ${dynamic}`,
  ]
  return module.declare('unit', braced(fields.map((field) => `${field},`)))
}
