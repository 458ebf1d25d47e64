// The files that TypeScript reads during a check, but that exist only in memory.

import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { TemplateError } from '../../diagnostics/catalogue.ts'
import { isFile } from '../../../runtime/files/read.ts'
import type { Source } from '../../../runtime/syntax/tree.ts'
import { SCRIPT } from '../../graph/find-inlines.ts'
import type { LinkedTemplate } from '../../graph/template.ts'
import type { TemplateGraph } from '../../graph/graph.ts'
import { hasModel } from '../../graph/inline-source.ts'
import type { Resolver } from '../../graph/resolver.ts'
import { declarationOf, hasOwnDeclaration } from '../declarations.ts'
import type { MappedText } from '../projection/mapped-text.ts'
import { templateProjection, type Caller } from '../projection/template.ts'
import type { ImportPartial } from '../projection/references.ts'
import { scriptProjection } from '../projection/script.ts'
import { specifier } from '../projection/specifiers.ts'
import type { Uses } from '../projection/uses.ts'
import { nameSuffix } from './missing-keys.ts'
import type { Tsconfig } from './tsconfigs.ts'

export interface Projection {
  path: string
  source: Source
  code: MappedText
  /** The file's template, or the script's inline templates. */
  templates: LinkedTemplate[]
  /** How many of `templates` have a model. */
  models: number
  /** Whether a template in the file has a model to be checked against. */
  isTyped: boolean
  /** The errors that keep any of `templates` from being built. */
  errors: TemplateError[]
}

/**
 * The path of a file's projection. A script's projection replaces the script. A template's projection
 * is a `.ts` file, because a declaration file cannot hold statements and `skipLibCheck` would skip
 * it.
 */
export const projectionOf = (path: string): string =>
  SCRIPT.test(path) ? path : `${path}.projection.ts`

/** The templates that share one set of options. */
export interface TemplateProject {
  graph: TemplateGraph
  resolver: Resolver
}

/** The innermost of `projects` whose folder holds the file. */
export function projectAt<Project extends { folder: string }>(
  path: string,
  projects: readonly Project[],
): Project | undefined {
  return projects
    .filter(({ folder }) => path.startsWith(`${folder}/`))
    .sort((a, b) => b.folder.length - a.folder.length)[0]
}

/** What the language server adds. Its projections also serve hover, completion and rename. */
export interface Editing {
  /** A script's text, which may be unsaved. */
  scriptText: (path: string) => string
  callersOf: (path: string) => readonly Caller[]
}

export class Overlay {
  /** By the name of the projected file. */
  readonly projections: Map<string, Projection> = new Map()
  /** The keys of each inferred object type, by the type's name. */
  readonly inferredTypes: Map<string, Map<string, Uses>> = new Map()
  /** The text of each projection, and of each template's declaration. */
  readonly files: Map<string, string> = new Map()
  /** A file keeps its number when it is projected again. */
  readonly #numbers = new Map<string, number>()
  readonly #editing: Editing | undefined
  readonly #projectOf: (path: string) => TemplateProject
  #needsJs = false
  #needsJson = false

  constructor(projectOf: (path: string) => TemplateProject, editing?: Editing) {
    this.#projectOf = projectOf
    this.#editing = editing
  }

  /** Has the file projected again by the next `add` that names it. */
  delete(path: string): void {
    if (!this.projections.delete(projectionOf(path))) return
    this.files.delete(projectionOf(path))
    this.files.delete(declarationOf(path))
  }

  /** Adds templates and scripts with inline ones, and all that they include. */
  async add(files: Iterable<string>): Promise<void> {
    const pending = new Set(files)
    for (const path of pending) {
      const name = projectionOf(path)
      if (this.projections.has(name)) continue
      // Yield to the event loop, so that the dev server can answer requests meanwhile.
      await setImmediate()
      const importPartial: ImportPartial = (partial) => {
        if (SCRIPT.test(partial)) return undefined
        pending.add(partial)
        return specifier(path, projectionOf(partial))
      }
      const projection = await (SCRIPT.test(path)
        ? this.#script(path, importPartial)
        : this.#template(path, importPartial))
      this.projections.set(name, projection)
      this.files.set(name, projection.code.text)
    }
  }

  async #template(path: string, importPartial: ImportPartial): Promise<Projection> {
    const { graph, resolver } = this.#projectOf(path)
    const linked = await graph.load(path, resolver)
    const { parsed, error } = linked
    if (!this.#numbers.has(path)) this.#numbers.set(path, this.#numbers.size)
    const code = templateProjection(linked, {
      reader: this.#editing ? 'server' : 'check',
      importPartial,
      inferredNames: { suffix: nameSuffix(this.#numbers.get(path)!), objects: this.inferredTypes },
      callers: this.#editing?.callersOf(path),
    })
    for (const partial of linked.partials.values()) importPartial(partial.path)
    if (graph.options.isTemplate(path) && !hasOwnDeclaration(path)) {
      const from = specifier(path, projectionOf(path))
      this.files.set(
        declarationOf(path),
        `export * from ${from}\nexport { default } from ${from}\n`,
      )
    }
    this.#needsJs ||= usesJs(linked)
    this.#needsJson ||= !!linked.data?.path?.endsWith('.json')
    return {
      path,
      source: parsed.source,
      code,
      templates: [linked],
      models: linked.directives.model ? 1 : 0,
      isTyped: !!linked.directives.model && !error,
      errors: error ? [error] : [],
    }
  }

  async #script(path: string, importPartial: ImportPartial): Promise<Projection> {
    const text = (this.#editing?.scriptText ?? readCode)(path)
    const { graph, resolver } = this.#projectOf(path)
    const templates = await graph.loadInlines(path, text, resolver)
    const script = graph.readScript(path, text)
    const { code, typed, errors } = scriptProjection(
      path,
      script,
      templates,
      importPartial,
      !!this.#editing,
    )
    this.#needsJs ||= typed.some(usesJs)
    return {
      path,
      source: script.source,
      code,
      templates,
      models: script.inlines.filter(hasModel).length,
      isTyped: typed.length > 0,
      errors,
    }
  }

  /** A tsconfig that extends the user's and adds `roots` to it, and the files that it consists of. */
  tsconfigFiles(
    base: Tsconfig | undefined,
    folder: string,
    roots: string[],
  ): { tsconfig: string; files: Map<string, string> } {
    const { files, include = files ? [] : ['**/*'], references } = base?.config ?? WITHOUT_TSCONFIG
    const libs = `${folder}/mustache-check.d.ts`
    const config = {
      ...(base && { extends: `./${posix.basename(base.path)}` }),
      compilerOptions: {
        ...(!base && WITHOUT_TSCONFIG.compilerOptions),
        ...(this.#needsJs && { allowJs: true }),
        ...(this.#needsJson && { resolveJsonModule: true }),
        ...ONLY_CHECK,
        // Templates, and the modules that they name, may lie outside the user's `rootDir`.
        rootDir: /^[^/]*\//.exec(folder)![0],
      },
      files: [...(files ?? []), ...roots, libs],
      include,
      // A tsconfig does not inherit `references` through `extends`.
      references,
      contentMappers: [],
    }
    const tsconfig = `${folder}/${base ? posix.basename(base.path, '.json') : 'default'}.mustache-check.json`
    return {
      tsconfig,
      files: new Map([
        [tsconfig, JSON.stringify(config)],
        [libs, LIBS],
      ]),
    }
  }
}

/** A script's text as TypeScript reads it. A file that does not exist is empty. */
export function readCode(path: string): string {
  return isFile(path) ? readFileSync(path, 'utf8').replace(/^\ufeff/, '') : ''
}

function usesJs({ helpers, formatter, data }: LinkedTemplate): boolean {
  return [helpers, formatter, data?.path].some((path) => path && /\.[cm]?jsx?$/.test(path))
}

/**
 * TypeScript 5 defaults to the ES5 library. Without `Iterable` and `Map`, the types in rules/ would
 * accept anything.
 */
const LIBS = '/// <reference lib="es2015" />'

const WITHOUT_TSCONFIG: Tsconfig['config'] = {
  compilerOptions: {
    strict: true,
    target: 'esnext',
    module: 'preserve',
    jsx: 'preserve',
    allowImportingTsExtensions: true,
    // A project without a tsconfig is likely to have its models in JSDoc.
    allowJs: true,
    skipLibCheck: true,
  },
  include: ['**/*.ts', '**/*.tsx', '**/*.mts', '**/*.cts'],
}

const ONLY_CHECK = {
  allowArbitraryExtensions: true,
  noErrorTruncation: true,
  noCheck: false,
  noEmit: true,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
  declaration: false,
  declarationDir: null,
  declarationMap: false,
  emitDeclarationOnly: false,
  isolatedDeclarations: false,
}
