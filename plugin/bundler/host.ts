import { isFile } from '../../runtime/files/read.ts'
import type { Host } from '../link/host.ts'
import { absolute } from '../paths.ts'
import { parseId, withoutQuery } from './ids.ts'
import type { Project } from './project.ts'

type Resolve = (
  specifier: string,
  importer: string,
) => Promise<{ id: string; external?: unknown } | null>

/** Lets linking use the bundler's resolver. */
export function hostOf(resolve: Resolve, project: Project): Host {
  return {
    async resolve(specifier, importer) {
      // Vite applies a tsconfig's `paths` only for importers that the tsconfig includes.
      const resolved =
        (await resolve(specifier, importer)) ?? (await resolve(specifier, `${importer}.ts`))
      const id = resolved?.id
      return id && (parseId(id, project.options.isTemplate)?.path ?? withoutQuery(id))
    },
    async resolveImport(specifier, importer) {
      const resolved = await resolve(specifier, importer)
      if (!resolved) return undefined
      // An external, virtual or pre-bundled module has no file that would stand for it.
      return !resolved.external && isFile(resolved.id) ? absolute(resolved.id) : specifier
    },
  }
}
