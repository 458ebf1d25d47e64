import type {
  DevEnvironment,
  EnvironmentModuleGraph,
  EnvironmentModuleNode,
  HotUpdateOptions,
} from 'vite'
import { isFile } from '../../runtime/files/read.ts'
import { frameworkOf } from '../bundler/framework.ts'
import { parseId } from '../bundler/ids.ts'
import type { Project } from '../bundler/project.ts'
import { REREADER } from '../bundler/rereader.ts'
import { templatesAffectedBy } from './affected.ts'
import {
  isFragment,
  isInUse,
  isPartial,
  modulesOf,
  templateOf,
  withIncluders,
} from './module-graph.ts'
import type { StrandedPages } from './stranded-pages.ts'

/** The modules to update for a change to a file. Vite itself finds only the file's own modules. */
export function hotUpdate(
  environment: DevEnvironment,
  project: Project,
  update: HotUpdateOptions,
  strandedPages: StrandedPages | undefined,
): EnvironmentModuleNode[] | undefined {
  const { name, moduleGraph: graph } = environment
  const { served, failures } = project
  const { type, file, modules, timestamp } = update
  const templates = templatesAffectedBy(file, type, environment, project)
  if (name === 'client') strandedPages?.noteUpdate(templates)
  if (!templates.length && file !== project.configFile) return undefined

  const changed = new Set(modules)
  const accepting = new Set(modules)
  for (const template of new Set([...templates, ...stillBroken(graph, project)])) {
    failures.noteUpdate(template)
    for (const module of modulesOf(graph, template)) {
      // Without this, Vite would keep the result of a transform that is under way.
      graph.invalidateModule(module)
      changed.add(module)
      if (failures.has(template)) retry(module, accepting)
      else accepting.add(module)
    }
  }
  // An inline template has no subscribers, so its script has to run again.
  for (const includer of [...changed].filter(isPartial).flatMap(withIncluders))
    if (!parseId(includer.id ?? '', project.options.isTemplate)) accepting.add(includer)
  // Update a page's importers if the page is deleted, or gains an export that they failed to import.
  if (type === 'delete' || (served.has(file) && gainsExport(file, environment, project))) {
    for (const page of modulesOf(graph, file).filter((module) => !isPartial(module)))
      for (const importer of page.importers) accepting.add(importer)
  }

  if (environment.config.consumer === 'server' && frameworkOf(environment.config))
    bubbleAtOnce(accepting, project)

  for (const module of changed) {
    if (accepting.has(module) && isWorthFetching(module, project)) continue
    accepting.delete(module)
    // Give the module a new timestamp, so that its next importer does not get the browser's old copy.
    graph.invalidateModule(module, undefined, timestamp, true)
  }
  const rereader = file === project.configFile && graph.getModuleById(`\0${REREADER}`)
  return rereader ? [...accepting, rereader] : [...accepting]
}

/**
 * Passes an update straight to the importers of its pages, as for a script. A framework then sees
 * which pages only the server has, and its module runner logs no update that it would only hand on.
 */
function bubbleAtOnce(accepting: Set<EnvironmentModuleNode>, { options }: Project): void {
  for (const module of [...accepting].flatMap(withIncluders)) {
    if (parseId(module.id ?? '', options.isTemplate)) module.isSelfAccepting = false
    if (isPartial(module)) accepting.delete(module)
    else accepting.add(module)
  }
}

/** Updates the pages that include a broken module. They missed every edit while it failed to load. */
function retry(module: EnvironmentModuleNode, accepting: Set<EnvironmentModuleNode>): void {
  // Vite does not propagate an update through a module whose `isSelfAccepting` was never set.
  module.isSelfAccepting ??= false
  for (const page of withIncluders(module)) if (!isPartial(page)) accepting.add(page)
}

/**
 * A browser should not fetch a deleted template, or a partial that no page includes: either could only
 * raise an error. A fragment is fetched with its includers, which report a missing one at their own tag.
 */
function isWorthFetching(module: EnvironmentModuleNode, { served }: Project): boolean {
  const template = templateOf(module)
  return !served.has(template) || (!isFragment(module) && isInUse(module) && isFile(template))
}

/** Any update clears the overlay, so the browser has to fetch the templates that are still broken again. */
function stillBroken(graph: EnvironmentModuleGraph, { failures }: Project): string[] {
  // Skip a page that never ran: it cannot accept an update, so every save would reload the browser.
  const canRetry = (module: EnvironmentModuleNode): boolean =>
    withIncluders(module).some((page) => !isPartial(page) && page.isSelfAccepting)
  return failures.paths.filter((path) => modulesOf(graph, path).some(canRetry))
}

function gainsExport(file: string, environment: DevEnvironment, project: Project): boolean {
  const { fragments } = project.graphOf({ environment }).read(file).directives
  return fragments.some((name) => !project.served.exports(file, name.text))
}
