import type { Template } from '../template.ts'
import { describe, keysFor } from './names.ts'

type Render<Model = never> = (model: Model) => string
type Class<Model> = abstract new (...args: never) => Model

/** Wraps a template. A plain function that it returns gets the template's `id` and `contentType`. */
export type Filter = (template: Template) => Render<unknown>

export interface RegistryOptions {
  /** Functions, or modules that export one as their default, by path: what an eager `import.meta.glob` gives. */
  templates?: Readonly<Record<string, unknown>>
  /** The folder that names start from, as it is written in those paths. */
  base?: string
  /** Applied to each template that is found. The first is outermost. */
  filters?: readonly Filter[]
}

export interface Variant {
  /** A media type. Default: `text/html`. */
  type?: string | null | undefined
  /** A language tag. `de-CH` falls back to `de`, and then to the file without a locale. */
  locale?: string | null | undefined
}

export interface Registry {
  /** Makes `template` the one for instances of a class and of its subclasses. */
  register<Model>(type: Class<Model>, template: Render<NoInfer<Model>>): Registry
  /** The template of the model's nearest registered class. */
  find<Model>(model: Model): Template<Model> | undefined
  supports(type: Class<unknown>): boolean
  /** Renders a model with its template, and throws if it has none. */
  render(model: unknown): string
  /** The template of a name, which is its path below `base` without locale and extensions. */
  resolve<Model = unknown>(name: string, variant?: Variant): Template<Model> | undefined
}

export function createRegistry({
  templates = {},
  base = '',
  filters = [],
}: RegistryOptions = {}): Registry {
  const byPrototype = new Map<unknown, () => Template>()
  const byKey = new Map<string, { path: string; get: () => Template }>()

  /** Filters run once for each template, when it is first found. */
  function filtered(render: Render, id: string, contentType: string): () => Template {
    let result: Template | undefined
    const apply = (inner: Template, filter: Filter): Template =>
      asTemplate(
        functionIn(filter(inner), 'A filter must return a template'),
        inner.id,
        inner.contentType,
      )
    return () => (result ??= filters.reduceRight(apply, asTemplate(render, id, contentType)))
  }

  const folder = base.replace(/^\.(\/|$)/, '').replace(/(?<=[^/])$/, '/')
  for (const [key, value] of Object.entries(templates)) {
    const render = functionIn(
      (value as { default?: unknown } | null)?.default ?? value,
      `"${key}" must be a template, or a module that exports one`,
    )
    const path = key.replace(/^\.\//, '')
    if (!path.startsWith(folder)) continue
    const { contentType, keys } = describe(path.slice(folder.length))
    const get = filtered(render, path, contentType)
    for (const one of keys) {
      const other = byKey.get(one)?.path
      if (other) throw new Error(`"${other}" and "${path}" have the same name, type and locale.`)
      byKey.set(one, { path, get })
    }
  }
  if (!byKey.size && Object.keys(templates).length)
    throw new Error(`No path in templates starts with the base "${base}".`)

  function nearest(prototype: unknown): (() => Template) | undefined {
    return prototype
      ? (byPrototype.get(prototype) ?? nearest(Object.getPrototypeOf(prototype)))
      : undefined
  }

  const registry: Registry = {
    register(type, template) {
      if (!type?.prototype) throw new TypeError('register takes a class and a template.')
      byPrototype.set(
        type.prototype,
        filtered(
          functionIn(template, `${type.name} must be given a template`),
          type.name,
          'text/html',
        ),
      )
      return registry
    },
    find: (model) => (model == null ? undefined : nearest(Object.getPrototypeOf(model))?.()),
    supports: (type) => nearest(type?.prototype) !== undefined,
    render(model) {
      const template = registry.find(model)
      if (template) return template(model)
      throw new Error(
        `No template is registered for ${classOf(model)}. Call register(Class, template).`,
      )
    },
    resolve(name, { type, locale } = {}) {
      // A parsed query string may hold an array or an object where a string is expected.
      if (typeof name !== 'string' || typeof (type ??= 'text/html') !== 'string') return undefined
      const keys = keysFor(name, type, typeof locale === 'string' ? locale : '')
      return keys
        .map((key) => byKey.get(key))
        .find(Boolean)
        ?.get()
    },
  }
  return registry
}

function functionIn(value: unknown, requirement: string): Render {
  if (typeof value === 'function') return value as Render
  throw new TypeError(`${requirement}, not ${value === null ? 'null' : typeof value}.`)
}

function asTemplate(render: Render, id: string, contentType: string): Template {
  if ('id' in render && 'contentType' in render) return render as Template
  function template(model: unknown): string {
    const text: unknown = render(model as never)
    if (!(text instanceof Promise)) return text as string
    throw new TypeError(
      `"${id}" returned a promise. If it is from import.meta.glob, add { eager: true }.`,
    )
  }
  return Object.assign(template, { id, contentType })
}

function classOf(model: unknown): string {
  if (model == null) return String(model)
  const name: unknown = Object.getPrototypeOf(model)?.constructor?.name
  return name ? `the class ${String(name)}` : 'an object whose class has no name'
}

let defaultRegistry: Registry | undefined

/** Sets the registry that `render` uses. */
export function setDefaultRegistry(registry: Registry | undefined): void {
  defaultRegistry = registry
}

/** Renders a model with its template in the default registry. */
export function render(model: unknown): string {
  if (defaultRegistry) return defaultRegistry.render(model)
  throw new Error(
    `There is no default registry to render ${classOf(model)} with. Call setDefaultRegistry first.`,
  )
}
