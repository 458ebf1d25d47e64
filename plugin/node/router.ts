import type { LoadFnOutput, ResolveFnOutput, ResolveHookContext } from 'node:module'
import { isAbsolute } from 'node:path'
import { pathToFileURL } from 'node:url'
import { isFile } from '../../runtime/files/read.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { PACKAGE_NAME, runtimeFile } from '../package-files.ts'
import { toError, type Outcome } from './outcome.ts'
import { IMPORT_FROM, requestOf, VIRTUAL } from './urls.ts'

const HELPERS = runtimeFile('generated')

/** What both kinds of Node's hooks decide: which modules go to the compiler, and what their imports mean. */
export class Router {
  readonly #options: ResolvedOptions
  /** The URLs of the modules that hold generated code. */
  readonly #generated = new Set<string>()

  constructor(options: ResolvedOptions) {
    this.#options = options
  }

  resolve<Resolved>(
    specifier: string,
    context: ResolveHookContext,
    next: (specifier: string, context?: Partial<ResolveHookContext>) => Resolved,
  ): Resolved | ResolveFnOutput {
    if (!this.#generated.has(context.parentURL!)) return next(specifier, context)
    // Every template imports this file, and Node would look it up on disk each time.
    if (specifier === HELPERS) return { url: pathToFileURL(HELPERS).href, shortCircuit: true }
    if (specifier.startsWith(IMPORT_FROM)) {
      const query = new URL(specifier).searchParams
      return next(query.get('name')!, { ...context, parentURL: query.get('from')! })
    }
    if (specifier.startsWith(VIRTUAL)) return { url: specifier, shortCircuit: true }
    // Generated code names files by path. Node would read a path as a URL, and trip on `#`, `%` or `C:`.
    const isPath = isAbsolute(specifier) && isFile(specifier)
    return next(isPath ? pathToFileURL(specifier).href : specifier, context)
  }

  /** Whether the compiler makes this whole module. */
  isGenerated(url: string): boolean {
    return url.startsWith(VIRTUAL) || requestOf(url, this.#options) !== undefined
  }

  /** The text of a script that may have inline templates. As in a build, those of packages are interpreted. */
  scriptOf(url: string, { format, source }: LoadFnOutput): string | undefined {
    const isOwn = url.startsWith('file:') && !url.includes('/node_modules/')
    if (!isOwn || !source || !format?.startsWith('module')) return undefined
    const text = typeof source === 'string' ? source : new TextDecoder().decode(source)
    return text.includes(`${PACKAGE_NAME}/runtime`) ? text : undefined
  }

  /** What the `load` hook returns for the compiler's outcome. `original` is a script as Node loaded it. */
  loaded(url: string, { source, failure }: Outcome, original?: LoadFnOutput): LoadFnOutput {
    if (failure) throw toError(failure)
    if (source === undefined) return original!
    this.#generated.add(url)
    return { format: 'module', ...original, source, shortCircuit: true }
  }
}
