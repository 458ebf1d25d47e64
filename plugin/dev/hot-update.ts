import type {
  DevEnvironment,
  EnvironmentModuleGraph,
  EnvironmentModuleNode,
  HotUpdateOptions,
} from 'vite'
import { isFile } from '../../runtime/files/read.ts'
import { parseId } from '../bundler/ids.ts'
import type { Project } from '../bundler/project.ts'
import { REREADER } from '../bundler/rereader.ts'
import { directivesIn } from '../link/directives-in.ts'
import {
  isFragment,
  isInUse,
  isPartial,
  modulesOf,
  templateOf,
  withIncluders,
} from './module-graph.ts'

/** The modules to update for a change to a file. Vite knows only those that were made from it. */
export function hotUpdate(
  { name, moduleGraph: graph }: DevEnvironment,
  project: Project,
  update: HotUpdateOptions,
): EnvironmentModuleNode[] | undefined {
  const { dependencies } = project
  const { type, file, modules, timestamp } = update
  const templates = templatesFor(graph, project, update)
  if (name === 'client')
    project.strandedPages?.noteUpdate(templates.filter((path) => modulesOf(graph, path).length))
  if (!templates.length && file !== project.configFile) return undefined

  const changed = new Set(modules)
  const accepting = new Set(modules)
  for (const template of new Set([...templates, ...stillBroken(graph, project)])) {
    dependencies.noteUpdate(template)
    for (const module of modulesOf(graph, template)) {
      // Or Vite would keep the result of a transform that is under way.
      graph.invalidateModule(module)
      changed.add(module)
      if (dependencies.broken.has(template)) retry(module, accepting)
      else accepting.add(module)
    }
  }
  // An inline template has no subscribers, so its script has to run again.
  for (const includer of [...changed].filter(isPartial).flatMap(withIncluders))
    if (!parseId(includer.id ?? '', project.options.isTemplate)) accepting.add(includer)
  // A deleted page accepts nothing, and an importer that missed an export has kept it from running.
  if (type === 'delete' || (dependencies.has(file) && gainsExport(file, project))) {
    for (const page of modulesOf(graph, file).filter((module) => !isPartial(module)))
      for (const importer of page.importers) accepting.add(importer)
  }

  for (const module of changed) {
    if (accepting.has(module) && isWorthFetching(module, project)) continue
    accepting.delete(module)
    // A new URL, for whatever imports it next.
    graph.invalidateModule(module, undefined, timestamp, true)
  }
  const rereader = file === project.configFile && graph.getModuleById(`\0${REREADER}`)
  return rereader ? [...accepting, rereader] : [...accepting]
}

/** While a partial is broken, the browser loads no edit above it, so it starts again from the pages. */
function retry(module: EnvironmentModuleNode, accepting: Set<EnvironmentModuleNode>): void {
  // Vite stops at a module that never got as far as its analysis.
  module.isSelfAccepting ??= false
  for (const page of withIncluders(module)) if (!isPartial(page)) accepting.add(page)
}

/** The others could only raise an error. A fragment comes with its includers, which say where it is missed. */
function isWorthFetching(module: EnvironmentModuleNode, { dependencies }: Project): boolean {
  const template = templateOf(module)
  return !dependencies.has(template) || (!isFragment(module) && isInUse(module) && isFile(template))
}

/** The templates whose modules the change may alter. */
function templatesFor(
  graph: EnvironmentModuleGraph,
  { dependencies, configFile, options }: Project,
  { type, file }: HotUpdateOptions,
): string[] {
  if (file === configFile) return dependencies.templates
  const modules = modulesOf(graph, file)
  const importersOf = (imported: EnvironmentModuleNode[]): string[] =>
    imported.flatMap(({ importers }) => Array.from(importers, templateOf))

  // Whether a tag finds its fragment depends on the other file's text. Helpers and the like are
  // imported by the path at which they were found.
  const others =
    type === 'update'
      ? [...importersOf(modules.filter(isFragment)), ...dependencies.brokenBy(file)]
      : [...importersOf(modules), ...dependencies.affectedBy(file)]
  // What may be minified depends on the markup of all that a template includes.
  const includers = options.minify ? modules.flatMap(withIncluders).map(templateOf) : []
  return [file, ...others, ...includers].filter((path) => dependencies.has(path))
}

/** Any update clears the overlay, so the browser has to run into these again. */
function stillBroken(graph: EnvironmentModuleGraph, { dependencies }: Project): string[] {
  // To retry a page that never ran would mean a reload at every save.
  const canRetry = (module: EnvironmentModuleNode): boolean =>
    withIncluders(module).some((page) => !isPartial(page) && page.isSelfAccepting)
  return [...dependencies.broken].filter((path) => modulesOf(graph, path).some(canRetry))
}

function gainsExport(file: string, { dependencies }: Project): boolean {
  const fragments = directivesIn(file, /@fragments/)?.fragments ?? []
  return fragments.some((name) => !dependencies.exports(file, name.text))
}
