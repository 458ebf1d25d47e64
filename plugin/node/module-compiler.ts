import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { SharedLists } from '../bundler/lists.ts'
import { REREADER, rereaderModule } from '../bundler/rereader.ts'
import { compile, compileScript, type Compiled } from '../compile.ts'
import type { TemplateError } from '../diagnostics/catalogue.ts'
import { generateList } from '../generate/generate.ts'
import type { Target } from '../generate/target.ts'
import { TemplateGraph } from '../graph/graph.ts'
import { findMustacheJs } from '../graph/resolve-module.ts'
import type { Resolver } from '../graph/resolver.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { runtimeFile } from '../package-files.ts'
import { toFailure, type Outcome } from './outcome.ts'
import { sourceMapComment } from './source-map.ts'
import { IMPORT_FROM, pathOf, requestOf, urlOf } from './urls.ts'

export interface Job {
  url: string
  /** The text of a script, whose inline templates are to be compiled. */
  script?: string
}

/** Leaves a package of helpers to the `resolve` hook, since `require.resolve` would pick its CommonJS build. */
const RESOLVER: Resolver = {
  async resolveImport(name, importer) {
    try {
      createRequire(importer).resolve(name)
    } catch (error) {
      // Any other code may only mean that the package has nothing for `require`.
      if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return undefined
    }
    return IMPORT_FROM + new URLSearchParams({ name, from: pathToFileURL(importer).href })
  },
}

/** Gives the source that Node runs for a URL. */
export class ModuleCompiler {
  readonly #graph: TemplateGraph
  readonly #target: Target
  readonly #lists = new SharedLists()
  readonly #warned = new Set<string>()

  constructor(options: ResolvedOptions) {
    this.#graph = new TemplateGraph(options)
    this.#target = nodeTarget(options, this.#lists)
  }

  /** Never rejects: an error is part of the outcome. */
  async run(job: Job): Promise<Outcome> {
    try {
      return { source: await this.#sourceOf(job) }
    } catch (error) {
      return { failure: toFailure(error, this.#graph.options.root) }
    }
  }

  async #sourceOf({ url, script }: Job): Promise<string | undefined> {
    const graph = this.#graph
    if (url === REREADER) return rereaderModule(graph.options, RESOLVER)
    const list = this.#lists.get(url)
    if (list) return generateList(list.partials, list.variant, this.#target)
    if (script) {
      const compiled = await compileScript(graph, pathOf(url), script, this.#target, RESOLVER)
      return compiled && this.#finish(compiled, url, script)
    }

    const request = requestOf(url, graph.options)!
    // A query such as `?v=2` is how a program asks Node to read a file again.
    if (request.role === 'page' && url.includes('?')) graph.relink(request.path)
    return this.#finish(await compile(graph, request, this.#target, RESOLVER), url)
  }

  #finish({ code, map, warnings }: Compiled, url: string, script?: string): string {
    const unseen = warnings.filter(
      ({ message }) => !this.#warned.has(message) && this.#warned.add(message),
    )
    return [code, ...unseen.map(emitWarning), sourceMapComment(map, url, script)].join('\n')
  }
}

/** The module itself warns, so that `--no-warnings` and the program's listeners apply. */
function emitWarning({ message, frame }: TemplateError): string {
  const details = { type: 'MustacheWarning', detail: frame }
  return `;globalThis.process.emitWarning(${JSON.stringify(message)}, ${JSON.stringify(details)})`
}

/** The code of a server build. */
function nodeTarget(options: ResolvedOptions, lists: SharedLists): Target {
  const { root, reread = false, streaming = true } = options
  const engine = options.engine === 'auto' ? 'compiler' : options.engine
  return {
    engine,
    mustacheJs: engine === 'mustache.js' ? findMustacheJs(root) : undefined,
    favours: 'speed',
    streaming: streaming && engine !== 'mustache.js',
    hot: false,
    rereader: reread ? REREADER : undefined,
    isLive: reread,
    runtime: runtimeFile('generated'),
    partialId: (request) => urlOf(request, options),
    listId: (partials, variant) => lists.idOf(partials, variant),
    // Never called, because `nodeOptions` turns `assets` off.
    assetId: ({ path }) => path,
  }
}
