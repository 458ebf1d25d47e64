import { escapeHtml, type Escaper } from './escaping/escapers.ts'
import type { Includable, Render } from './partials/inclusion.ts'
import { push, type Context } from './values/context.ts'

/** A template: call it with a model to get the text. */
export interface Template<Model = unknown> {
  (model: Model): string
  /** The file's path from the project root. */
  readonly id: string
  /** The media type that the file's name implies, such as `text/html`. */
  readonly contentType: string
}

/** What a template is made from. When the template is called, this also serves as its `Inclusion`. */
export interface Definition extends Includable {
  id: string
  contentType: string
  escape: Escaper
  indent: ''
  helpers?: object | undefined
  /** `@context`. */
  context?: unknown
  /**
   * The template itself, if `/server` may call `render` in its place. A user's wrapper that copies
   * the template's fields has a `self` that is not the wrapper, so `/server` calls the wrapper.
   */
  self?: unknown
  /** The callbacks that `onUpdate` has registered. Only under the dev server. */
  listeners?: Set<() => void>
}

/** A template carries its definition's fields, so that another template can include it. */
export type DefinedTemplate<Model = unknown> = Template<Model> & Definition

/** The level below the model, which holds the helpers. */
export interface Bottom extends Context {
  page: Definition
}

export const rootContext = (page: Definition, model: unknown): Context =>
  push(Object.assign(push(undefined, page.helpers), { page }), model)

export const template = (definition: Definition): DefinedTemplate =>
  Object.assign(
    (model: unknown) => definition.render(rootContext(definition, model), definition),
    definition,
  )

/** Most files are HTML with default settings, and a call to this is shorter than their definition. */
export const htmlTemplate = (id: string, render: Render): DefinedTemplate =>
  template({ id, file: id, contentType: 'text/html', escape: escapeHtml, indent: '', render })

/** A template whose `render` has a byte-writing form. */
export function writableTemplate(definition: Definition): DefinedTemplate {
  const made = template(definition)
  return Object.assign(made, { self: made })
}

/** The same template, with `context` available to it and to its partials as `@context`. */
export function withContext<Model>(original: Template<Model>, context: unknown): Template<Model> {
  const defined = original as DefinedTemplate
  if (!(defined as Partial<Definition>).render) {
    throw new TypeError('withContext takes a Mustache template, not a plain function.')
  }
  return (defined.self === defined ? writableTemplate : template)({ ...defined, context })
}
