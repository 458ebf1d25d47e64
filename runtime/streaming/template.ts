import { template, type DefinedTemplate, type Definition } from '../template.ts'

/** A template whose `render` has a byte-writing form. */
export function writableTemplate(definition: Definition): DefinedTemplate {
  const made = template(definition)
  return Object.assign(made, { self: made })
}
