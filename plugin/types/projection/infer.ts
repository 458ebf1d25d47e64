import type { LinkedTemplate } from '../../graph/template.ts'
import { quote } from './mapped-text.ts'
import { formattedType, specifier } from './specifiers.ts'
import type { Uses } from './uses.ts'

const CUSTOM = '{ toMustache(): unknown; [key: string]: any }'

const ALIASES = {
  Scalar: 'type Scalar = string | number | bigint | boolean | null | undefined',
  Printable: `type Printable = string | number | bigint | boolean | null | undefined | ${CUSTOM}`,
  Value: 'type Value<T> = T | ((context: any) => T)',
  Section: 'type Section<Item> = Scalar | Item | Iterable<Scalar | Item | Iterable<unknown>>',
}

/** The parameter type of a template without `@model`, and the declarations that it refers to. */
export function inferModel(
  model: Uses,
  { path, helpers }: LinkedTemplate,
): { type: string; aliases: string[] } {
  const aliases = new Set<string>()
  function alias(name: keyof typeof ALIASES): string {
    if (name === 'Section') alias('Scalar')
    aliases.add(ALIASES[name])
    return name
  }

  /**
   * The index signature lets an object literal have extra keys. It is of `any`, because an interface
   * is assignable to no other index signature.
   */
  function objectType(names: Map<string, Uses>, indent: string, last = ''): string {
    const inner = indent + '  '
    const fields = [...names].map(([name, uses]) => {
      const key = /^[a-z_$][\w$]*$/i.test(name) ? name : quote(name)
      return `${key}${uses.required ? '' : '?'}: ${typeOf(uses, inner)}`
    })
    const lines = [...fields, '[key: string]: any', last].filter(Boolean)
    return `{\n${lines.map((line) => `${inner}${line}\n`).join('')}${indent}}`
  }

  function typeOf({ free, printedBy, members, inner, required }: Uses, indent: string): string {
    if (free || (members.size && (printedBy || inner))) return 'unknown'
    if (printedBy) {
      const { formatter, rules } = printedBy
      const type = formatter ? `${formattedType(path, formatter)} | ${CUSTOM}` : alias('Printable')
      if (required) return `${alias('Value')}<${rules.strict ? `NonNullable<${type}>` : type}>`
      return `${alias('Value')}<${type}${formatter ? ' | undefined' : ''}>`
    }
    const names = inner ?? members
    if (!names.size) return 'unknown'
    if ([...members.values()].some((member) => member.required)) {
      return `${alias('Value')}<${objectType(members, indent)} | ReadonlyMap<string, unknown> | null | undefined>`
    }
    // Forbid `Symbol.iterator` on an item. Otherwise a list of wrong items would pass as a single
    // item.
    return `${alias('Value')}<${alias('Section')}<${objectType(names, indent, '[Symbol.iterator]?: undefined')}>>`
  }

  const needsNothing = ![...model.members.values()].some((uses) => uses.required)
  if (!model.members.size || (model.free && needsNothing)) {
    return { type: 'void | {} | null', aliases: [] }
  }
  const type = objectType(model.members, '')
  if (!helpers) return { type, aliases: [...aliases] }
  const exported = `keyof typeof import(${specifier(path, helpers)})`
  aliases.add(`type WithHelpers<T> = { [K in keyof T as Exclude<K, ${exported}>]: T[K] }`)
  return { type: `WithHelpers<${type}>`, aliases: [...aliases] }
}
