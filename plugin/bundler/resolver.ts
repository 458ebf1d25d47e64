import { isAbsolute } from 'node:path'
import { isFile } from '../../runtime/files/read.ts'
import type { Resolver } from '../graph/resolver.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { absolute } from '../paths.ts'
import { parseId, withoutQuery } from './ids.ts'

type Resolve = (
  specifier: string,
  importer: string,
) => Promise<{ id: string; external?: unknown } | null>

/** Lets the graph use the bundler's aliases and packages. */
export function bundlerResolver(resolve: Resolve, { isTemplate }: ResolvedOptions): Resolver {
  return {
    async resolve(specifier, importer) {
      // Vite applies a tsconfig's `paths` only for importers that the tsconfig includes.
      const resolved =
        (await resolve(specifier, importer)) ?? (await resolve(specifier, `${importer}.ts`))
      const id = resolved?.id
      return id && (parseId(id, isTemplate)?.path ?? withoutQuery(id))
    },
    async resolveImport(specifier, importer) {
      const resolved = await resolve(specifier, importer)
      if (!resolved) return undefined
      // A virtual or pre-bundled module, or a package that is external by name, has no path.
      return isAbsolute(resolved.id) && isFile(resolved.id) ? absolute(resolved.id) : specifier
    },
  }
}
