// One root's templates as the editor has them, and their projections.

import { FileStore } from '../graph/file-store.ts'
import { mayHaveInlines, SCRIPT } from '../graph/find-inlines.ts'
import { reachableFrom, type LinkedTemplate } from '../graph/template.ts'
import {
  Overlay,
  projectAt,
  projectionOf,
  readCode,
  type Projection,
} from '../types/check/overlay.ts'
import { findTsconfig, readTsconfigs, type Tsconfig } from '../types/check/tsconfigs.ts'
import { findProjects, type Project } from '../types/projects.ts'
import type { ViteConfigs } from '../types/vite-config/configs.ts'
import { findCallers, type Callers } from './callers.ts'
import { isCode } from './documents.ts'

export class ProjectState {
  readonly root: string
  readonly tsconfigs: readonly Tsconfig[]
  readonly projects: readonly [Project, ...Project[]]
  readonly overlay: Overlay
  /** The text of each open file, as of the last `update`. */
  open: ReadonlyMap<string, string> = new Map()
  callers: ReadonlyMap<string, Callers> = new Map()
  /** The project's templates and its scripts with inline ones, as found on disk. */
  #listed: Set<string> | undefined

  /** Throws if a config file is broken. */
  static async load(root: string, viteConfigs: ViteConfigs): Promise<ProjectState> {
    const tsconfigs = readTsconfigs(findTsconfig(root))
    return new ProjectState(
      root,
      tsconfigs,
      await findProjects(root, tsconfigs, new FileStore(root), viteConfigs),
    )
  }

  private constructor(root: string, tsconfigs: Tsconfig[], projects: [Project, ...Project[]]) {
    this.root = root
    this.tsconfigs = tsconfigs
    this.projects = projects
    this.overlay = new Overlay((path) => this.projectOf(path), {
      scriptText: (path) => this.textOf(path),
      callersOf: (path) => this.callers.get(path)?.tags ?? [],
    })
  }

  /** The template files and the inline templates. */
  get templates(): LinkedTemplate[] {
    return [...this.overlay.projections.values()].flatMap(({ templates }) => templates)
  }

  projectOf(path: string): Project {
    return projectAt(path, this.projects) ?? this.projects[0]
  }

  projection(path: string): Projection | undefined {
    return this.overlay.projections.get(projectionOf(path))
  }

  textOf(path: string): string {
    if (this.open.has(path)) return this.open.get(path)!
    if (!isCode(path) && this.projection(path)) return this.projection(path)!.source.text
    return readCode(path)
  }

  noteDiskChange(path: string, hasAppearedOrGone: boolean): void {
    if (hasAppearedOrGone) this.#listed = undefined
    else if (this.#hasInlines(path)) this.#listed?.add(path)
    if (isCode(path) && !hasAppearedOrGone) return this.overlay.delete(path)
    for (const { graph } of this.projects) graph.invalidate(path, hasAppearedOrGone)
    if (hasAppearedOrGone)
      for (const one of this.overlay.projections.values()) this.overlay.delete(one.path)
  }

  /** Takes up the text of the `open` files. Those in `own` get a projection, whatever the options say of them. */
  async update(open: ReadonlyMap<string, string>, own: readonly string[]): Promise<void> {
    const closed = [...this.open.keys()].filter((path) => !open.has(path))
    for (const [path, text] of [...open, ...closed.map((one) => [one, undefined] as const)]) {
      if (isCode(path) && text !== this.open.get(path)) this.overlay.delete(path)
      for (const { graph } of isCode(path) ? [] : this.projects) {
        if (text === undefined) graph.relink(path)
        else graph.override(path, text)
      }
    }
    this.open = open

    this.#listed ??= new Set(this.projects.flatMap((one) => [...one.templates(), ...one.scripts()]))
    const paths = new Set([
      ...own.filter((path) => (isCode(path) ? this.#hasInlines(path) : !this.#isPlainHtml(path))),
      ...this.#listed,
    ])
    const files = await Promise.all(
      [...paths].filter((path) => !isCode(path)).map((path) => this.#load(path)),
    )
    const callers = findCallers(files)
    this.#dropStale(callers)
    this.callers = callers
    await this.overlay.add(paths)
  }

  #load(path: string): Promise<LinkedTemplate> {
    const { graph, resolver } = this.projectOf(path)
    return graph.load(path, resolver)
  }

  /** An editor sends every HTML file, because any may be a page. One that is a partial is projected with its includer. */
  #isPlainHtml(path: string): boolean {
    const { isPage, isTemplate } = this.projectOf(path).graph.options
    return path.endsWith('.html') && !isPage(path) && !isTemplate(path)
  }

  #hasInlines(path: string): boolean {
    return SCRIPT.test(path) && mayHaveInlines(this.textOf(path))
  }

  /** The graph drops a template when its text, or that of anything it includes, has changed. */
  #dropStale(callers: ReadonlyMap<string, Callers>): void {
    const current = new Set(this.projects.flatMap(({ graph }) => graph.loaded))
    const isDropped = (one: LinkedTemplate): boolean => !one.tree.source.host && !current.has(one)
    for (const { path, templates } of this.overlay.projections.values()) {
      const used = isCode(path) ? [...reachableFrom(templates)] : templates
      const [before, now] = [this.callers.get(path)?.tags, callers.get(path)?.tags]
      if (used.some(isDropped) || JSON.stringify(before) !== JSON.stringify(now))
        this.overlay.delete(path)
    }
  }
}
