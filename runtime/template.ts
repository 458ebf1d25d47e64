import { push, type Context } from './values/context.ts'

/** A template: call it with a model to get the text. */
export interface Template<Model = unknown> {
  (model: Model): string
  /** The file's path from the project root. */
  readonly id: string
  /** The media type that the file's name implies, such as `text/html`. */
  readonly contentType: string
}

/** What a template is made from. */
export interface Definition {
  id: string
  contentType: string
  render: (context: Context) => string
  helpers?: object | undefined
  /** `@context`. */
  context?: unknown
  /** The template itself, if `render` may stand in for it. A wrapper that copies its fields is not it. */
  self?: unknown
  /** What `onUpdate` adds to. Only under the dev server. */
  listeners?: Set<() => void>
}

/** A template carries its definition's fields, so that another can be made from it. */
export type DefinedTemplate<Model = unknown> = Template<Model> & Definition

/** The level below the model, which holds the helpers. */
export interface Bottom extends Context {
  page: Definition
}

export function rootContext(definition: Definition, model: unknown): Context {
  const bottom = push(undefined, definition.helpers) as Bottom
  bottom.page = definition
  return push(bottom, model)
}

export function template(definition: Definition): DefinedTemplate {
  const render = (model: unknown): string => definition.render(rootContext(definition, model))
  return Object.assign(render, definition)
}

/** The same template, with `context` available to it and to its partials as `@context`. */
export function withContext<Model>(original: Template<Model>, context: unknown): Template<Model> {
  if (!(original as Partial<Definition>).render) {
    throw new TypeError('withContext takes a Mustache template, not a plain function.')
  }
  const { self } = original as DefinedTemplate
  const bound = template({ ...(original as DefinedTemplate), context })
  return self === original ? Object.assign(bound, { self: bound }) : bound
}
