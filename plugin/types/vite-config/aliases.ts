import { posix } from 'node:path'
import { isRelative } from '../../../runtime/files/partial-paths.ts'
import { isFile } from '../../../runtime/files/read.ts'
import { modulePaths } from '../../graph/resolve-module.ts'
import { resolveWithNode, type Resolver } from '../../graph/resolver.ts'
import { absolute } from '../../paths.ts'
import type { Build } from './configs.ts'

/** Applies Vite's `resolve.alias`, and asks `next` about the names that no alias resolves. */
export function aliasResolver({ root, aliases, argument }: Build, next: Resolver): Resolver {
  function aliased(specifier: string): string | undefined {
    const alias = aliases.find(({ find }) =>
      typeof find === 'string'
        ? specifier === find || specifier.startsWith(`${find}/`)
        : specifier.search(find) >= 0,
    )
    return alias && specifier.replace(alias.find, alias.replacement)
  }

  /** To Vite, `/src` is a folder in the root before it is one in the file system's root. */
  function pathsOf(target: string, importer: string): string[] {
    if (isRelative(target)) return [absolute(posix.dirname(importer), target)]
    if (target.startsWith('/')) return [absolute(root + target), absolute(target)]
    return /^[a-z]:[\\/]/i.test(target) ? [absolute(target)] : []
  }

  return {
    async resolve(specifier, importer) {
      const target = aliased(specifier)
      const found =
        target && (pathsOf(target, importer).find(isFile) ?? resolveWithNode(target, importer))
      return found || next.resolve?.(specifier, importer)
    },
    async resolveImport(specifier, importer) {
      const target = aliased(specifier) ?? specifier
      const found =
        pathsOf(target, importer).flatMap(modulePaths).find(isFile) ??
        (await next.resolveImport?.(specifier, importer)) ??
        resolveWithNode(target, importer)
      // Another plugin may supply a module that the argument names, and only a build can ask it.
      const { helpers, formatter, escape } = argument
      const isTrusted = !isRelative(specifier) && [helpers, formatter, escape].includes(specifier)
      return found ?? (isTrusted ? specifier : undefined)
    },
  }
}
