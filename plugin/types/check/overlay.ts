// The files that TypeScript is shown without their being written: nothing on disk changes.

import { posix } from 'node:path'
import { declarationOf, hasOwnDeclaration } from '../declarations.ts'
import type { MappedText } from '../projection/mapped-text.ts'
import { project } from '../projection/project.ts'
import type { Loaded, Sources } from '../projection/sources.ts'
import { specifier } from '../projection/specifiers.ts'
import type { Tsconfig } from './tsconfigs.ts'

export interface Projection extends Loaded {
  code: MappedText
}

/** Not a declaration file, since those hold no statements and `skipLibCheck` skips them. */
export const projectionOf = (template: string): string => `${template}.projection.ts`

export class Overlay {
  /** By the name of the projected file. */
  readonly projections: Map<string, Projection> = new Map()
  readonly #files = new Map<string, string>()
  readonly #sources: Sources

  constructor(sources: Sources) {
    this.#sources = sources
  }

  /** Adds templates, and all that they include. */
  async add(templates: Iterable<string>): Promise<void> {
    const pending = new Set(templates)
    for (const path of pending) {
      const name = projectionOf(path)
      if (this.projections.has(name)) continue
      const loaded = await this.#sources.load(path)
      const importPartial = (partial: string): string => {
        pending.add(partial)
        return specifier(path, projectionOf(partial))
      }
      const code = await project(loaded, this.#sources, { editor: false, importPartial })
      for (const partial of loaded.linked.partials.values()) pending.add(partial)
      this.projections.set(name, { ...loaded, code })
      this.#files.set(name, code.text)
      if (this.#sources.options.isTemplate(path) && !hasOwnDeclaration(path)) {
        const from = specifier(path, name)
        this.#files.set(
          declarationOf(path),
          `export * from ${from}\nexport { default } from ${from}\n`,
        )
      }
    }
  }

  /** The files, with a tsconfig that extends the user's and adds `roots` to it. */
  withTsconfig(
    base: Tsconfig | undefined,
    folder: string,
    roots: string[],
  ): { tsconfig: string; overlay: Map<string, string> } {
    const { files, include = files ? [] : ['**/*'], references } = base?.config ?? WITHOUT_TSCONFIG
    const needsJs = [...this.projections.values()].some(({ linked }) =>
      [linked.helpers, linked.formatter].some((path) => path && /\.[cm]?jsx?$/.test(path)),
    )
    const libs = `${folder}/mustache-check.d.ts`
    const config = {
      ...(base && { extends: `./${posix.basename(base.path)}` }),
      compilerOptions: {
        ...(!base && WITHOUT_TSCONFIG.compilerOptions),
        ...(needsJs && { allowJs: true }),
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
