// Under the dev server, a template's module runs again at each edit. It exports the same function
// every time, and only changes what that function does.

import type { Includable } from '../partials/inclusion.ts'
import { following, writable, writeWith } from '../streaming/sink.ts'
import {
  rootContext,
  writableTemplate,
  type Bottom,
  type Definition,
  type Template,
} from '../template.ts'
import type { Context } from '../values/context.ts'

/** The latest version of a template's module. */
interface Version<Current> {
  current: Current
  /** The ids of the partials and parents that the template names. */
  includes: readonly string[]
}

interface PageVersion extends Version<Definition> {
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
      (context) => this.version.current.render(this.#start(context), this.version.current),
      (sink, context) =>
        writeWith(sink, this.version.current.render, this.#start(context), this.version.current),
    )
    // Leave out `helpers`, which an edit may change. `#start` takes them from the latest version at
    // each render.
    const { helpers: _, ...lasting } = version.current
    this.template = writableTemplate({ ...lasting, render, listeners: this.listeners })
  }

  /** The caller's definition has the `@context`, and the latest definition has the helpers. */
  #start({ value, parent }: Context): Context {
    this.hasRendered = true
    return rootContext({ ...(parent as Bottom).page, ...this.version.current }, value)
  }
}

const partials = /* @__PURE__ */ new Map<string, Version<Includable> & { stable: Includable }>()
const pages = /* @__PURE__ */ new Map<string, LivePage>()
/** Each file's page and fragments. */
const files = /* @__PURE__ */ new Map<string, Set<LivePage>>()
const changedFiles = /* @__PURE__ */ new Set<string>()

export function hotPartial(
  id: string,
  includes: readonly string[],
  current: Includable,
): Includable {
  const stable = partials.get(id)?.stable ?? followPartial(id, current.file)
  partials.set(id, { current, includes, stable })
  return stable
}

/**
 * This is apart from `hotPartial`, because a closure made there would keep the first version in
 * memory.
 */
function followPartial(id: string, file: string): Includable {
  return { file, render: following(() => partials.get(id)!.current.render) }
}

export function hotPage(
  current: Definition,
  includes: readonly string[],
  bubble: () => void,
): Template {
  const { id, file } = current
  const version = { current, includes, bubble }
  const page = pages.get(id) ?? new LivePage(version)
  page.version = version
  pages.set(id, page)

  const siblings = files.get(file) ?? new Set()
  // A module defines its page first. Mark all its fragments as gone: each one that is still exported
  // calls this function next.
  if (id === file) for (const sibling of siblings) sibling.isExported = false
  page.isExported = true
  files.set(file, siblings.add(page))
  return page.template
}

export function pageChanged(file: string): void {
  // Announce changes together. One save can change a file as a page and as a partial, and an edit to
  // the helpers changes every page.
  if (!changedFiles.size) queueMicrotask(announce)
  changedFiles.add(file)
}

export function partialChanged(id: string): void {
  const changed = new Set([id])
  for (const inner of changed) {
    for (const [outer, { includes }] of partials) if (includes.includes(inner)) changed.add(outer)
  }
  for (const { version } of pages.values()) {
    if (version.includes.some((inner) => changed.has(inner))) pageChanged(version.current.file)
  }
}

function announce(): void {
  const callbacks = [...changedFiles].flatMap(callbacksFor)
  changedFiles.clear()
  // Each callback gets its own task, so that a callback that throws does not stop the rest.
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
