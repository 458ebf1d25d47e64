// Under the dev server, a template's module runs again at each edit. It exports the same function
// every time, and only changes what that function does.

import type { Partial } from '../partials/inclusion.ts'
import { rootContext, template, type Bottom, type Definition, type Template } from '../template.ts'

interface Live<Current, Stable> {
  current: Current
  stable: Stable
  /** The ids of the partials and parents that it names. */
  includes: readonly string[]
}

interface LivePage extends Live<Definition, Template> {
  listeners: Set<() => void>
  /** Hands the update on to the page's importers. */
  bubble: () => void
}

const partials = /* @__PURE__ */ new Map<string, Live<Partial, Partial>>()
const pages = /* @__PURE__ */ new Map<string, LivePage>()
const changedPages = /* @__PURE__ */ new Set<LivePage>()

export function hotPartial(id: string, includes: readonly string[], current: Partial): Partial {
  const stable: Partial =
    partials.get(id)?.stable ??
    ((context, inclusion) => partials.get(id)!.current(context, inclusion))
  partials.set(id, { current, stable, includes })
  return stable
}

export function hotPage(
  current: Definition,
  includes: readonly string[],
  bubble: () => void,
): Template {
  const { id } = current
  const { stable, listeners } = pages.get(id) ?? createPage(id, current.contentType)
  pages.set(id, { current, stable, includes, listeners, bubble })
  return stable
}

function createPage(id: string, contentType: string): Pick<LivePage, 'stable' | 'listeners'> {
  const listeners = new Set<() => void>()
  const render: Definition['render'] = ({ value, parent }) => {
    const { current } = pages.get(id)!
    // The caller's definition has the `@context`, and the newest one has the helpers.
    return current.render(rootContext({ ...(parent as Bottom).definition, ...current }, value))
  }
  return { stable: template({ id, contentType, render, listeners }), listeners }
}

export function pageChanged(id: string): void {
  // One save can change a file as a page and as a partial, and helpers change every page.
  if (!changedPages.size) queueMicrotask(announce)
  changedPages.add(pages.get(id)!)
}

export function partialChanged(id: string): void {
  const changed = new Set([id])
  for (const inner of changed) {
    for (const [outer, { includes }] of partials) if (includes.includes(inner)) changed.add(outer)
  }
  for (const [page, { includes }] of pages) {
    if (includes.some((inner) => changed.has(inner))) pageChanged(page)
  }
}

function announce(): void {
  const callbacks = [...changedPages].flatMap(({ listeners, bubble }) =>
    listeners.size ? [...listeners] : [bubble],
  )
  changedPages.clear()
  // Each on its own, so that one that throws stops no other.
  for (const callback of new Set(callbacks)) queueMicrotask(callback)
}
