// A bundler tests `external` before it asks any plugin, so the option also catches the imports in
// generated code. Those name files on the builder's machine, or virtual modules, and must be bundled.

import { isAbsolute } from 'node:path'
import type { Rollup } from 'vite'
import { RUNTIME_FILE } from '../package-files.ts'
import { TEMPLATE_ID } from './filters.ts'
import { OWN_MODULE, OWN_QUERY } from './ids.ts'

type External = NonNullable<Rollup.InputOptions['external']>

/** The user's `external`, less what generated code imports. `isImported` knows its modules and assets. */
export function withoutOwnImports(
  external: External,
  isImported: (id: string) => boolean,
): External {
  const patterns = typeof external === 'function' ? [] : [external].flat()
  return (id, importer, isResolved) => {
    const isOwn =
      [OWN_MODULE, OWN_QUERY, RUNTIME_FILE].some((pattern) => pattern.test(id)) ||
      (id.startsWith('.') && RUNTIME_FILE.test(importer ?? '')) ||
      (isResolved && isAbsolute(id) && TEMPLATE_ID.test(id)) ||
      isImported(id)
    if (isOwn) return false
    if (typeof external === 'function') return external(id, importer, isResolved)
    return patterns.some((one) => (typeof one === 'string' ? one === id : id.search(one) >= 0))
  }
}
