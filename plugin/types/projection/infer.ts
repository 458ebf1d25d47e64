import type { LinkedTemplate } from '../../graph/template.ts'
import { quote } from './mapped-text.ts'
import { formattedType, specifier } from './specifiers.ts'
import type { TypeNames } from './type-names.ts'
import { isRequired, type Uses } from './uses.ts'

const CUSTOM = '{ toMustache(): unknown; [key: string]: any }'

const ALIASES = {
  Scalar: 'type Scalar = string | number | bigint | boolean | null | undefined',
  Printable: `type Printable = string | number | bigint | boolean | null | undefined | ${CUSTOM}`,
  Value: 'type Value<T> = T | ((context: any) => T)',
  Section: 'type Section<Item> = Scalar | Item | Iterable<Scalar | Item | Iterable<unknown>>',
  // An interface is assignable to no index signature, so `{ valueOf: unknown }` lets every value in.
  // TypeScript still checks the values of an object literal against the signature.
  Entries: 'type Entries<Item> = { [key: string]: Item } | { valueOf: unknown } | null | undefined',
}

export interface InferredModel {
  type: string
  /** The declarations that `type` refers to. */
  aliases: string[]
  /** The keys of each object type, by the type's name. */
  objects: Map<string, Map<string, Uses>>
}

/** The parameter type of a template without `@model`. */
export function inferModel(
  model: Uses,
  template: LinkedTemplate,
  typeNames: TypeNames,
): InferredModel {
  const { path, helpers } = template
  const aliases = new Set<string>()
  const objects: InferredModel['objects'] = new Map()
  function alias(name: keyof typeof ALIASES): string {
    if (name === 'Section') alias('Scalar')
    aliases.add(ALIASES[name])
    return name
  }

  /**
   * Declares the type of the object under `key`, and gives its name. The index signature lets an
   * object literal have extra keys. It is of `any`, because an interface is assignable to no other
   * index signature.
   */
  function objectType(names: Map<string, Uses>, key?: string, last = ''): string {
    const typeName = typeNames.next(template, key)
    const fields = [...names].map(([name, uses]) => {
      const field = /^[a-z_$][\w$]*$/i.test(name) ? name : quote(name)
      return `${field}${isRequired(uses) ? '' : '?'}: ${typeOf(name, uses)}`
    })
    const lines = [...fields, '[key: string]: any', last].filter(Boolean)
    aliases.add(`type ${typeName} = {\n${lines.map((line) => `  ${line}\n`).join('')}}`)
    objects.set(typeName, names)
    return typeName
  }

  function sectionType(names: Map<string, Uses>, key: string): string {
    // Forbid `Symbol.iterator` on an item. Otherwise a list of wrong items would pass as a single
    // item.
    const item = objectType(names, key, '[Symbol.iterator]?: undefined')
    return `${alias('Value')}<${alias('Section')}<${item}>>`
  }

  function typeOf(key: string, uses: Uses): string {
    const { free, printedBy, members, inner, entries } = uses
    if (free || (members.size && (printedBy || inner))) return 'unknown'
    if (printedBy) {
      const { formatter, rules } = printedBy
      const type = formatter ? `${formattedType(path, formatter)} | ${CUSTOM}` : alias('Printable')
      if (isRequired(uses))
        return `${alias('Value')}<${rules.strict ? `NonNullable<${type}>` : type}>`
      return `${alias('Value')}<${type}${formatter ? ' | undefined' : ''}>`
    }
    if ([...members.values()].some(isRequired)) {
      return `${alias('Value')}<${objectType(members, key)} | ReadonlyMap<string, unknown> | null | undefined>`
    }
    const names = inner ?? members
    if (names.size) return sectionType(names, key)
    if (entries?.inner?.size) return `${alias('Entries')}<${sectionType(entries.inner, key)}>`
    return 'unknown'
  }

  const needsNothing = ![...model.members.values()].some(isRequired)
  if (!model.members.size || (model.free && needsNothing)) {
    return { type: 'void | {} | null', aliases: [], objects }
  }
  const type = objectType(model.members)
  if (!helpers) return { type, aliases: [...aliases], objects }
  const exported = `keyof typeof import(${specifier(path, helpers)})`
  aliases.add(`type WithHelpers<T> = { [K in keyof T as Exclude<K, ${exported}>]: T[K] }`)
  return { type: `WithHelpers<${type}>`, aliases: [...aliases], objects }
}
