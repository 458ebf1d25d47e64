// The pages of one build or dev server: renders each, and knows what each was made from.

import { readFileSync } from 'node:fs'
import { isFile } from '../../../runtime/files/read.ts'
import type { Project } from '../../bundler/project.ts'
import { loadPage, type Host } from '../../compile.ts'
import type { TemplateError } from '../../diagnostics/catalogue.ts'
import type { LinkedTemplate } from '../../graph/template.ts'
import { isDeclaration } from '../../types/declarations.ts'
import { explainFailure, loadData } from './data.ts'
import { ModuleRunner, type RunnerSetting } from './module-runner.ts'
import { modulesOf, Renderer } from './renderer.ts'

/** What a page's last render has read. */
export interface Sources {
  templates: LinkedTemplate[]
  /** The data, the helpers and all that they import. */
  code: Set<string>
  hasFailed: boolean
}

export interface Rendered {
  html: string
  warnings: TemplateError[]
}

export class Site {
  /** By the page's path. */
  readonly sources: Map<string, Sources> = new Map()
  readonly #project: Project
  readonly #setting: RunnerSetting
  #runner: ModuleRunner
  #renderer: Renderer | undefined

  constructor(project: Project, setting: RunnerSetting) {
    this.#project = project
    this.#setting = setting
    this.#runner = new ModuleRunner(setting)
  }

  /** `html` is the page's text as Vite has it. A fault is thrown as a `TemplateError`. */
  async render(path: string, html: string, resolver: Host): Promise<Rendered> {
    const { pageGraph: graph, options, isServing } = this.#project
    const { root } = options
    const sources: Sources = { templates: [], code: new Set(), hasFailed: true }
    this.sources.set(path, sources)
    // Vite reads every file as UTF-8, so its text counts only if another plugin has changed it.
    const isChanged =
      html !== graph.read(path).source.text &&
      !(isFile(path) && html === readFileSync(path, 'utf8'))
    if (isChanged) graph.override(path, html.replace(/^\ufeff/, ''))
    const { page, warnings } = await loadPage(graph, path, {
      ...resolver,
      onLoad: (one) => sources.templates.push(one),
    })

    const [runner, renderer] = [this.#runner, (this.#renderer ??= new Renderer(graph.options))]
    const data = page.data?.path
    if (data) sources.code.add(data)
    try {
      const importModule = (id: string) => runner.import(id, sources.code.add(id))
      for (const id of new Set(sources.templates.flatMap(modulesOf)))
        renderer.modules.set(id, await importModule(id))
      const model = data ? await loadData(data, root, importModule) : {}
      const outside = (folder: string): string | undefined =>
        isServing && !`${folder}/`.startsWith(`${root}/`)
          ? `/@fs/${folder.replace(/^\//, '')}`
          : undefined
      const rendered = renderer.marks.resolve(renderer.page(page)(model), path, outside)
      sources.hasFailed = false
      return { html: rendered, warnings }
    } catch (error) {
      throw explainFailure(error, sources.code, data ?? path, root)
    }
  }

  /** Takes up a change on disk, and gives the pages that it may have changed. */
  noteChange(file: string, hasAppearedOrGone: boolean): string[] {
    const isConfig = file === this.#project.configFile
    const mayBeNew = hasAppearedOrGone && !isDeclaration(file)
    // A failed import does not say which file it was looking for.
    const changesCode = ({ code, hasFailed }: Sources): boolean =>
      isConfig ||
      code.has(file) ||
      (hasFailed && code.size > 0 && !isDeclaration(file)) ||
      (mayBeNew && [...this.#runner.globbers].some((one) => code.has(one)))
    const changesTemplate = ({ path, lookedAt: { paths, folders } }: LinkedTemplate): boolean =>
      path === file ||
      (mayBeNew && (paths.has(file) || [...folders].some((one) => file.startsWith(`${one}/`))))

    const affected = [...this.sources].filter(
      ([, one]) => changesCode(one) || one.templates.some(changesTemplate),
    )
    if (affected.some(([, one]) => changesCode(one))) void this.reset()
    return affected.map(([page]) => page)
  }

  /** Forgets the modules that have run. The next page runs them again. */
  reset(): Promise<void> {
    const old = this.#runner
    this.#runner = new ModuleRunner(this.#setting)
    for (const file of old.globbers) this.#runner.globbers.add(file)
    this.#renderer = undefined
    return old.close()
  }
}
