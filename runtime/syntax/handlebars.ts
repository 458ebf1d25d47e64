import { handlebarsSyntax, type TemplateError } from '../errors.ts'
import { locate } from './locate.ts'
import type { Token } from './scan.ts'
import type { Source } from './tree.ts'

const COMPUTE_IN_MODEL = 'Compute the value in the model, and name it here.'

/**
 * Explains a Handlebars block helper such as `{{#if x}}`. A Mustache name may hold spaces, so call
 * this only for a section that is not closed properly.
 */
export function blockHelperError(source: Source, { sigil, tag }: Token): TemplateError | undefined {
  const [, helper, name] = /^(if|unless|each|with)\s+(\S+)/.exec(tag.name) ?? []
  if (sigil !== '#' || !helper) return undefined
  const section = `{{${helper === 'unless' ? '^' : '#'}${name}}}…{{/${name}}}`
  const instead = name!.startsWith('(') ? COMPUTE_IN_MODEL : `Write ${section}.`
  return handlebarsSyntax(locate(source, tag), `{{#${helper}}}`, instead)
}

/** Explains `{{#> layout}}` and `{{#*inline "name"}}`, which Handlebars closes by a shorter name. */
export function partialBlockError(
  source: Source,
  { sigil, tag }: Token,
): TemplateError | undefined {
  const [found, layout] = /^(?:>\s*(\S+)|\*inline\s)/.exec(tag.name) ?? []
  if (sigil !== '#' || !found) return undefined
  const block = '{{$name}}…{{/name}}'
  const at = locate(source, tag)
  return layout
    ? handlebarsSyntax(at, 'a partial block', `Write {{<${layout}}}${block}{{/${layout}}}.`)
    : handlebarsSyntax(at, 'an inline partial', `Write ${block}, or give it a file.`)
}

/**
 * Explains `{{#equals a b}}…{{/equals}}`. The opening tag alone could be a name with spaces, so the
 * closing tag is what shows the mistake.
 */
export function argumentsError(
  source: Source,
  { sigil, tag }: Token,
  closer: Token,
): TemplateError | undefined {
  if (sigil !== '#' || /^\S+(?=\s)/.exec(tag.name)?.[0] !== closer.tag.name) return undefined
  return handlebarsSyntax(locate(source, tag), 'a section with arguments', COMPUTE_IN_MODEL)
}

/**
 * Explains `{{else}}` in a section. Mustache would read it as a name, and print both branches with no
 * error.
 */
export function elseError(source: Source, token: Token, section: Token): TemplateError | undefined {
  const { sigil, tag } = token
  const isElse = sigil === '' ? /^else($|\s+if\s)/.test(tag.name) : sigil === '^' && !tag.name
  if (!isElse) return undefined
  const { name } = section.tag
  const opposite = `{{${section.sigil === '^' ? '#' : '^'}${name}}}`
  return (
    blockHelperError(source, section) ??
    handlebarsSyntax(
      locate(source, tag),
      '{{else}}',
      `Write {{/${name}}}${opposite}, or {{this.else}} for a key named "else".`,
    )
  )
}
