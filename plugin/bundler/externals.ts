// A bundler tests `external` before it asks any plugin, so the option also catches the imports in
// generated code. Those name virtual modules, or files on the builder's machine, and must be bundled.

import { isAbsolute } from 'node:path'
import type { Rollup } from 'vite'
import { ENTRY_POINT, RUNTIME_FILE } from '../package-files.ts'
import { TEMPLATE_ID } from './filters.ts'
import { OWN_MODULE, OWN_QUERY } from './ids.ts'

type External = NonNullable<Rollup.InputOptions['external']>

const IN_PACKAGE = /[\\/]node_modules[\\/]/

/** Applies the user's `external` option to the user's imports only. */
export class Externals {
  /** The imports that compiling inline templates has added to scripts. */
  readonly #generated = new Set<string>()
  /** The files in packages that are bundled for generated code, such as a helpers module. */
  readonly #packageFiles = new Set<string>()
  /** The user's imports of this package that `external` matches. */
  readonly #externalEntryPoints = new Set<string>()

  noteGenerated(id: string, importer: string): void {
    this.#generated.add(keyOf(id, importer))
  }

  isExternalEntryPoint(id: string, importer: string | undefined): boolean {
    return this.#externalEntryPoints.has(keyOf(id, importer))
  }

  /** The function to give the bundler in place of `external`. */
  wrap(external: External): External {
    const patterns = typeof external === 'function' ? [] : [external].flat()
    return (id, importer, isResolved) => {
      if (this.#mustBundle(id, importer ?? '', isResolved)) {
        if (IN_PACKAGE.test(id)) this.#packageFiles.add(id)
        return false
      }
      const isExternal =
        typeof external === 'function'
          ? external(id, importer, isResolved)
          : patterns.some((one) => (typeof one === 'string' ? one === id : id.search(one) >= 0))
      if (!ENTRY_POINT.test(id)) return isExternal
      // `resolveId` makes this import external, and also says that it has no side effects. So the
      // import of the `mustache` tag is dropped once the inline templates are compiled.
      this.#externalEntryPoints[isExternal ? 'add' : 'delete'](keyOf(id, importer))
      return false
    }
  }

  #mustBundle(id: string, importer: string, isResolved: boolean): boolean {
    if ([OWN_MODULE, OWN_QUERY, RUNTIME_FILE].some((pattern) => pattern.test(id))) return true
    // A partial that is named through an alias, such as `{{>@/card}}`, has to be resolved too.
    if (TEMPLATE_ID.test(id) && TEMPLATE_ID.test(importer)) return true
    const isBundledPackage = RUNTIME_FILE.test(importer) || this.#packageFiles.has(importer)
    if (!isAbsolute(id)) return isBundledPackage && id.startsWith('.')
    return (
      isBundledPackage ||
      (isResolved && TEMPLATE_ID.test(id)) ||
      TEMPLATE_ID.test(importer) ||
      OWN_MODULE.test(importer) ||
      this.#generated.has(keyOf(id, importer))
    )
  }
}

function keyOf(id: string, importer: string | undefined): string {
  return JSON.stringify([id, importer])
}
