import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions } from 'vite'
import { EXTENSION, parseOwnId } from '../bundler/ids.ts'
import type { Project } from '../bundler/project.ts'
import { REREADER } from '../bundler/rereader.ts'

/** The modules to update for a change to a file. Vite knows only those that were made from it. */
export function hotUpdate(
  { moduleGraph }: DevEnvironment,
  project: Project,
  { type, file, modules }: HotUpdateOptions,
): EnvironmentModuleNode[] | undefined {
  const { dependencies } = project
  const modulesOf = (template: string): EnvironmentModuleNode[] =>
    [template, template + EXTENSION].flatMap((name) => [
      ...(moduleGraph.getModulesByFile(name) ?? []),
    ])

  const templates =
    file === project.configFile
      ? dependencies.templates
      : type === 'update'
        ? []
        : dependencies.affectedBy(file)
  const isTemplate = dependencies.has(file)
  if (isTemplate && type !== 'delete') templates.push(file)
  if (!templates.length && !isTemplate) return undefined

  const updated = new Set([...modules, ...templates.flatMap(modulesOf)])
  for (const module of templates
    .filter((path) => dependencies.broken.has(path))
    .flatMap(modulesOf)) {
    // Vite stops at a module that never got as far as its analysis.
    module.isSelfAccepting ??= false
    for (const includer of includersOf(module)) updated.add(includer)
  }

  if (type === 'delete' && isTemplate) {
    // There is nothing left to accept the update. A partial's includers are in `templates` already.
    for (const module of modulesOf(file)) {
      updated.delete(module)
      if (!isPartial(module)) for (const importer of module.importers) updated.add(importer)
    }
  }
  const rereader = file === project.configFile && moduleGraph.getModuleById(`\0${REREADER}`)
  return rereader ? [...updated, rereader] : [...updated]
}

function isPartial({ id }: EnvironmentModuleNode): boolean {
  return parseOwnId(id ?? '')?.form === 'partial'
}

/** While a partial was broken, the browser could not load an edit to any template above it. */
function includersOf(broken: EnvironmentModuleNode): Set<EnvironmentModuleNode> {
  const found = new Set([broken])
  for (const module of found) {
    if (isPartial(module)) for (const importer of module.importers) found.add(importer)
  }
  return found
}
