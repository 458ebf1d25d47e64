// The files that TypeScript is shown without their being written: nothing on disk changes.

import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import type { TemplateError } from '../../../runtime/errors.ts'
import { isFile } from '../../../runtime/files/read.ts'
import type { Source } from '../../../runtime/syntax/tree.ts'
import { SCRIPT } from '../../inline/find.ts'
import type { Linked } from '../../link/link.ts'
import { fromRoot } from '../../paths.ts'
import { declarationOf, hasOwnDeclaration } from '../declarations.ts'
import type { MappedText } from '../projection/mapped-text.ts'
import { project } from '../projection/project.ts'
import type { ImportPartial } from '../projection/references.ts'
import { projectScript } from '../projection/script.ts'
import type { Sources } from '../projection/sources.ts'
import { specifier } from '../projection/specifiers.ts'
import type { Tsconfig } from './tsconfigs.ts'

export interface Projection {
  path: string
  source: Source
  code: MappedText
  /** Whether a template in the file has a model to be checked against. */
  isTyped: boolean
  /** What keeps a template in it from being built. */
  errors: TemplateError[]
}

/**
 * A script's projection takes its place. A template's is no declaration file, since those hold no
 * statements and `skipLibCheck` skips them.
 */
export const projectionOf = (path: string): string =>
  SCRIPT.test(path) ? path : `${path}.projection.ts`

export class Overlay {
  /** By the name of the projected file. */
  readonly projections: Map<string, Projection> = new Map()
  readonly #files = new Map<string, string>()
  readonly #sources: Sources
  #needsJs = false

  constructor(sources: Sources) {
    this.#sources = sources
  }

  /** Adds templates and scripts with inline ones, and all that they include. */
  async add(files: Iterable<string>): Promise<void> {
    const pending = new Set(files)
    for (const path of pending) {
      const name = projectionOf(path)
      if (this.projections.has(name)) continue
      const importPartial: ImportPartial = (partial) => {
        if (SCRIPT.test(partial)) return undefined
        pending.add(partial)
        return specifier(path, projectionOf(partial))
      }
      const projection = await (SCRIPT.test(path)
        ? this.#script(path, importPartial)
        : this.#template(path, importPartial))
      this.projections.set(name, projection)
      this.#files.set(name, projection.code.text)
    }
  }

  async #template(path: string, importPartial: ImportPartial): Promise<Projection> {
    const loaded = await this.#sources.load(path)
    const { source, linked, error } = loaded
    const code = await project(loaded, this.#sources, { editor: false, importPartial })
    for (const partial of linked.partials.values()) importPartial(partial)
    if (this.#sources.options.isTemplate(path) && !hasOwnDeclaration(path)) {
      const from = specifier(path, projectionOf(path))
      this.#files.set(
        declarationOf(path),
        `export * from ${from}\nexport { default } from ${from}\n`,
      )
    }
    this.#needsJs ||= usesJs(linked)
    return {
      path,
      source,
      code,
      isTyped: !!linked.directives.model && !error,
      errors: error ? [error] : [],
    }
  }

  async #script(path: string, importPartial: ImportPartial): Promise<Projection> {
    const text = isFile(path) ? readFileSync(path, 'utf8').replace(/^\ufeff/, '') : ''
    const source = { file: fromRoot(this.#sources.options.root, path), text }
    const { code, typed, errors } = await projectScript(path, source, this.#sources, importPartial)
    this.#needsJs ||= typed.some(usesJs)
    return { path, source, code, isTyped: typed.length > 0, errors }
  }

  /** The files, with a tsconfig that extends the user's and adds `roots` to it. */
  withTsconfig(
    base: Tsconfig | undefined,
    folder: string,
    roots: string[],
  ): { tsconfig: string; overlay: Map<string, string> } {
    const { files, include = files ? [] : ['**/*'], references } = base?.config ?? WITHOUT_TSCONFIG
    const libs = `${folder}/mustache-check.d.ts`
    const config = {
      ...(base && { extends: `./${posix.basename(base.path)}` }),
      compilerOptions: {
        ...(!base && WITHOUT_TSCONFIG.compilerOptions),
        ...(this.#needsJs && { allowJs: true }),
        ...ONLY_CHECK,
        // Templates, and the modules that they name, may lie outside the user's.
        rootDir: /^[^/]*\//.exec(folder)![0],
      },
      files: [...(files ?? []), ...roots, libs],
      include,
      // `extends` does not bring these along.
      references,
      contentMappers: [],
    }
    const tsconfig = `${folder}/tsconfig.mustache-check.json`
    const overlay = new Map(this.#files).set(tsconfig, JSON.stringify(config)).set(libs, LIBS)
    return { tsconfig, overlay }
  }
}

function usesJs({ helpers, formatter }: Linked): boolean {
  return [helpers, formatter].some((path) => path && /\.[cm]?jsx?$/.test(path))
}

/** TypeScript 5 defaults to ES5, under which the rules lose `Iterable` and `Map`, and accept anything. */
const LIBS = '/// <reference lib="es2015" />'

const WITHOUT_TSCONFIG: Tsconfig['config'] = {
  compilerOptions: {
    strict: true,
    target: 'esnext',
    module: 'preserve',
    jsx: 'preserve',
    allowImportingTsExtensions: true,
    // Such a project is likely to have its models in JSDoc.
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
