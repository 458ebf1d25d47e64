import { handlebarsSyntax, type TemplateError } from '../errors.ts'
import { locate } from './locate.ts'
import type { Token } from './scan.ts'
import type { Source } from './tree.ts'

/** Explains `{{#if x}}` and its kind. Names may hold spaces, so ask only once the tag fails to close. */
export function blockHelperError(source: Source, { sigil, tag }: Token): TemplateError | undefined {
  const [, helper, name] = /^(if|unless|each|with)\s+(\S+)/.exec(tag.name) ?? []
  if (sigil !== '#' || !helper) return undefined
  const section = `{{${helper === 'unless' ? '^' : '#'}${name}}}…{{/${name}}}`
  return handlebarsSyntax(locate(source, tag), `{{#${helper}}}`, `Write ${section}.`)
}

/** Explains `{{else}}` in a section, where as a name it would quietly print both branches. */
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
