// A partial without `@model` gets the scope of its typed callers. This finds them.

import { partialsIn } from '../../runtime/syntax/tree.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import type { Caller } from '../types/projection/template.ts'

/** A layout may have hundreds of callers, and each one costs time at every keystroke. */
const MAX_CALLERS = 8

export interface Callers {
  /** The partial tags that include the partial. Their files are typed, or have callers of their own. */
  tags: Caller[]
  /** The paths of the typed templates that the tags lead back to. */
  typed: Set<string>
}

/** By the path of each untyped partial. The earlier of the `templates` are preferred. */
export function findCallers(templates: readonly LinkedTemplate[]): Map<string, Callers> {
  const found = new Map<string, Callers>()
  // Going one level at a time keeps a recursive partial from taking its scope from itself.
  for (let level = templates.filter(({ directives }) => directives.model); level.length;) {
    const next = new Map<LinkedTemplate, Callers>()
    for (const caller of level) {
      const typed = found.get(caller.path)?.typed ?? [caller.path]
      for (const [index, partials] of targetsOf(caller).entries()) {
        for (const partial of partials) {
          if (found.has(partial.path)) continue
          if (!next.has(partial)) next.set(partial, { tags: [], typed: new Set() })
          const callers = next.get(partial)!
          if (callers.tags.length < MAX_CALLERS) callers.tags.push({ path: caller.path, index })
          for (const path of typed) if (callers.typed.size < MAX_CALLERS) callers.typed.add(path)
        }
      }
    }
    for (const [{ path }, callers] of next) found.set(path, callers)
    level = [...next.keys()]
  }
  return found
}

const targets = new WeakMap<LinkedTemplate, LinkedTemplate[][]>()

/** For each partial tag of a template, the whole files without `@model` that it may include. */
function targetsOf(template: LinkedTemplate): LinkedTemplate[][] {
  if (!targets.has(template)) {
    const { tree, partials, dynamicPartials } = template
    const all = partialsIn(tree.nodes).map(({ dynamic, name }) =>
      (dynamic ? [...dynamicPartials.values()] : [partials.get(name)]).filter(
        (one): one is LinkedTemplate =>
          !!one && !one.directives.model && one.fragment === undefined,
      ),
    )
    targets.set(template, all)
  }
  return targets.get(template)!
}
