// In a build, the plugin replaces this module with one that does nothing.

import type { Definition, Template } from '../template.ts'

/**
 * Under the dev server, calls `callback` after an edit to the template, a partial or a parent, in place
 * of reloading the template's importers. Returns a function that ends the subscription.
 */
export function onUpdate(template: Template<never>, callback: () => void): () => void {
  const { listeners } = template as Partial<Definition>
  listeners?.add(callback)
  return () => void listeners?.delete(callback)
}
