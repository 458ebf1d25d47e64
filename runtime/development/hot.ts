// Under the dev server, a template's module runs again at each edit. It exports the same function
// every time, and only changes what that function does.

import type { Inclusion, Partial } from '../partials/inclusion.ts'
import { writable, writeWith } from '../streaming/sink.ts'
import { writableTemplate } from '../streaming/template.ts'
import { rootContext, type Bottom, type Definition, type Template } from '../template.ts'
import type { Context } from '../values/context.ts'

/** The latest of a template's module. */
interface Version<Current> {
  current: Current
  /** The ids of the partials and parents that it names. */
  includes: readonly string[]
}

interface PageVersion extends Version<Definition> {
  /** Shared by a page and its fragments. */
  file: string
  /** Hands an update on to the file's importers. */
  bubble: () => void
}

class LivePage {
  version: PageVersion
  hasRendered = false
  /** False for a fragment that `@fragments` has ceased to list. */
  isExported = true
  readonly listeners = new Set<() => void>()
  readonly template: Template

  constructor(version: PageVersion) {
    this.version = version
    const render = writable(
      (context: Context) => this.version.current.render(this.#start(context)),
      (sink, context) => writeWith(sink, this.version.current.render, this.#start(context)),
    )
    const { id, contentType } = version.current
    this.template = writableTemplate({ id, contentType, render, listeners: this.listeners })
  }

  /** The caller's definition has the `@context`, and the latest one has the helpers. */
  #start({ value, parent }: Context): Context {
    this.hasRendered = true
    return rootContext({ ...(parent as Bottom).page, ...this.version.current }, value)
  }
}

const partials = /* @__PURE__ */ new Map<string, Version<Partial> & { stable: Partial }>()
const pages = /* @__PURE__ */ new Map<string, LivePage>()
/** Each file's page and fragments. */
const files = /* @__PURE__ */ new Map<string, Set<LivePage>>()
const changedFiles = /* @__PURE__ */ new Set<string>()

export function hotPartial(id: string, includes: readonly string[], current: Partial): Partial {
  const stable = partials.get(id)?.stable ?? followPartial(id)
  partials.set(id, { current, includes, stable })
  return stable
}

function followPartial(id: string): Partial {
  return writable(
    (context: Context, inclusion: Inclusion) => partials.get(id)!.current(context, inclusion),
    (sink, context, inclusion) => writeWith(sink, partials.get(id)!.current, context, inclusion),
  )
}

export function hotPage(
  current: Definition,
  file: string,
  includes: readonly string[],
  bubble: () => void,
): Template {
  const version = { current, file, includes, bubble }
  const page = pages.get(current.id) ?? new LivePage(version)
  page.version = version
  pages.set(current.id, page)

  const siblings = files.get(file) ?? new Set()
  // A module defines its page first, and then its fragments.
  if (current.id === file) for (const sibling of siblings) sibling.isExported = false
  page.isExported = true
  files.set(file, siblings.add(page))
  return page.template
}

export function pageChanged(file: string): void {
  // One save can change a file as a page and as a partial, and helpers change every page.
  if (!changedFiles.size) queueMicrotask(announce)
  changedFiles.add(file)
}

export function partialChanged(id: string): void {
  const changed = new Set([id])
  for (const inner of changed) {
    for (const [outer, { includes }] of partials) if (includes.includes(inner)) changed.add(outer)
  }
  for (const { version } of pages.values()) {
    if (version.includes.some((inner) => changed.has(inner))) pageChanged(version.file)
  }
}

function announce(): void {
  const callbacks = [...changedFiles].flatMap(callbacksFor)
  changedFiles.clear()
  // Each on its own, so that one that throws stops no other.
  for (const callback of new Set(callbacks)) queueMicrotask(callback)
}

function callbacksFor(file: string): (() => void)[] {
  const siblings = files.get(file)!
  const listeners = [...siblings].flatMap((page) => [...page.listeners])
  const isStale =
    !listeners.length ||
    [...siblings].some((page) => !page.isExported || (page.hasRendered && !page.listeners.size))
  for (const page of siblings) if (!page.isExported) siblings.delete(page)
  return isStale ? [...listeners, pages.get(file)!.version.bubble] : listeners
}
