// Puts a question about a template to the TypeScript program that holds its projection, and turns the
// answer into one about templates.

import { posix } from 'node:path'
import type { Span } from '../../runtime/syntax/tree.ts'
import type { TemplateError } from '../diagnostics/catalogue.ts'
import { inOrder } from '../diagnostics/format.ts'
import { explainFindings } from '../types/check/findings.ts'
import { projectionOf } from '../types/check/overlay.ts'
import { assignOwners } from '../types/check/owners.ts'
import type { Tsconfig } from '../types/check/tsconfigs.ts'
import type { Mapping } from '../types/projection/mapped-text.ts'
import { isCode } from './documents.ts'
import type { ProjectState } from './project-state.ts'
import type { TypeScriptProcess } from './typescript/process.ts'
import type { Description, FileSpan, Occurrence, Suggestion } from './typescript/service.ts'

/** A position in a template, as TypeScript knows it. */
export interface Target {
  tsconfig: string
  file: string
  offset: number
  /** A segment of a name, the type after `@model`, or the script around an inline template. */
  mapping: Pick<Mapping, 'role' | 'original'>
}

export class Checker {
  readonly #state: ProjectState
  readonly #process: TypeScriptProcess
  /** The tsconfig that checks each typed template. */
  #owners = new Map<string, Tsconfig | undefined>()
  /** For each of the user's tsconfigs, the path of the one that adds the projections. */
  #programs = new Map<Tsconfig | undefined, string>()

  constructor(state: ProjectState, process: TypeScriptProcess) {
    this.#state = state
    this.#process = process
  }

  /** To be called after the state's own `update`. */
  async update(): Promise<void> {
    const { overlay, tsconfigs } = this.#state
    const typed = [...overlay.projections.values()]
      .filter(({ models }) => models)
      .map(({ path }) => path)
    const known = this.#owners
    const added = typed.filter((path) => !known.has(path))
    const found = !added.length
      ? known
      : await assignOwners(added, tsconfigs, async (tsconfig) => {
          this.#sendFiles()
          return this.#process.ask(this.#programs.get(tsconfig)!, 'files')
        })
    this.#owners = new Map(typed.sort().map((path) => [path, known.get(path) ?? found.get(path)]))
    this.#sendFiles()
  }

  #sendFiles(): void {
    const { overlay, tsconfigs, root, open } = this.#state
    const files = new Map([...open].filter(([path]) => isCode(path)))
    for (const [path, text] of overlay.files) files.set(path, text)
    this.#programs = new Map()
    for (const base of new Set([...tsconfigs, ...this.#owners.values()])) {
      const roots = [...this.#owners]
        .filter(([, owner]) => owner === base)
        .map(([path]) => projectionOf(path))
      const added = overlay.tsconfigFiles(base, base ? posix.dirname(base.path) : root, roots)
      for (const [path, text] of added.files) files.set(path, text)
      this.#programs.set(base, added.tsconfig)
    }
    this.#process.setOverlay(files)
  }

  /** The programs that hold a template. */
  get #tsconfigs(): string[] {
    return [...new Set(this.#owners.values())].map((owner) => this.#programs.get(owner)!)
  }

  #tsconfigOf(path: string): string | undefined {
    const [typed = path] = this.#state.callers.get(path)?.typed ?? []
    return this.#owners.has(typed) ? this.#programs.get(this.#owners.get(typed)) : undefined
  }

  /** The files that TypeScript reads. */
  async files(): Promise<string[]> {
    const files: string[] = []
    for (const tsconfig of this.#tsconfigs)
      files.push(...(await this.#process.ask(tsconfig, 'files')))
    return files
  }

  /** The type errors of a typed template or script, and the faults of its tsconfig. */
  async errors(path: string): Promise<TemplateError[]> {
    const { overlay, root } = this.#state
    const roots = [projectionOf(path)]
    const findings = await this.#process.ask(this.#tsconfigOf(path)!, 'diagnostics', roots)
    const tsconfig = this.#owners.get(path)
    return inOrder(
      explainFindings(findings, {
        overlay,
        root,
        tsconfig,
        roots,
        files: [],
        isWantedCode: () => false,
      }),
    )
  }

  /** Undefined where TypeScript knows nothing: in text, and in a template that has no type. */
  targetAt(path: string, offset: number): Target | undefined {
    const tsconfig = this.#tsconfigOf(path)
    const around = this.#state
      .projection(path)
      ?.code.mappings.filter(({ original }) => original.start <= offset && offset <= original.end)
    const mapping =
      around?.find(({ role }) => role === 'name') ?? around?.find(({ role }) => role === 'type')
    if (!tsconfig || !mapping) return undefined
    const { generated, original } = mapping
    const at = Math.min(generated.start + offset - original.start, generated.end)
    return { tsconfig, file: projectionOf(path), offset: at, mapping }
  }

  describe(
    { tsconfig, file, offset }: Target,
    suggestion?: string,
  ): Promise<Description | undefined> {
    return this.#process.ask(tsconfig, 'describe', file, offset, suggestion)
  }

  suggestions({ tsconfig, file, offset }: Target): Promise<Suggestion[]> {
    return this.#process.ask(tsconfig, 'suggestions', file, offset)
  }

  /** Where the name at an offset of a template or a script is declared. */
  async declarations(path: string, offset: number): Promise<FileSpan[]> {
    const target = this.targetAt(path, offset)
    const found = target
      ? await this.#process.ask(target.tsconfig, 'declarations', target.file, target.offset)
      : await this.#askAll('declarations', { file: path, start: offset, end: offset })
    return distinct(found.flatMap((span) => this.#toOriginal(span)))
  }

  /** Each use of what is declared at these places, in templates and in scripts. */
  async occurrences(declarations: readonly FileSpan[]): Promise<Occurrence[]> {
    const found: Occurrence[] = []
    for (const declaration of declarations)
      found.push(...(await this.#askAll('occurrences', declaration)))
    return distinct(found.flatMap((span) => this.#toOriginal(span)))
  }

  async #askAll<Method extends 'declarations' | 'occurrences'>(
    method: Method,
    { file, start }: FileSpan,
  ): Promise<Occurrence[]> {
    const projection = this.#state.projection(file)
    const mapping = projection?.code.mappings.find(
      ({ role, original }) => isCopied(role) && original.start <= start && start < original.end,
    )
    if (projection && !mapping) return []
    const offset = mapping ? mapping.generated.start + start - mapping.original.start : start
    const found: FileSpan[] = []
    for (const tsconfig of this.#tsconfigs)
      found.push(
        ...(await this.#process.ask(
          tsconfig,
          method as 'declarations',
          mapping ? projectionOf(file) : file,
          offset,
        )),
      )
    return found as Occurrence[]
  }

  /** Drops a span of the code that only a projection has. */
  #toOriginal<Found extends FileSpan>(span: Found): Found[] {
    const { overlay } = this.#state
    const projection = overlay.projections.get(span.file)
    if (!projection) return overlay.files.has(span.file) ? [] : [span]
    const mapping = projection.code.mappingAt(span.start)
    if (!mapping || (mapping.role !== 'name' && !isCopied(mapping.role))) return []
    const shift = mapping.original.start - mapping.generated.start
    const original: Span =
      mapping.role === 'name'
        ? mapping.original
        : { start: span.start + shift, end: span.end + shift }
    return [{ ...span, ...original, file: projection.path }]
  }
}

const isCopied = (role: Mapping['role']): boolean => role === 'type' || role === 'code'

function distinct<Found extends FileSpan>(spans: readonly Found[]): Found[] {
  return [...new Map(spans.map((span) => [`${span.start} ${span.file}`, span])).values()]
}
