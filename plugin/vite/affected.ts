import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions } from 'vite'
import type { Project } from '../bundler/project.ts'
import { isFragment, modulesOf, templateOf, withIncluders } from './module-graph.ts'

/** The templates whose modules a change to `file` may alter. */
export function templatesAffectedBy(
  file: string,
  type: HotUpdateOptions['type'],
  environment: DevEnvironment,
  project: Project,
): string[] {
  const { moduleGraph } = environment
  const { served, failures, configFile, options } = project
  if (file === configFile) return served.paths
  const modules = modulesOf(moduleGraph, file)
  const importersOf = (imported: EnvironmentModuleNode[]): string[] =>
    imported.flatMap(({ importers }) => Array.from(importers, templateOf))
  const mayBeMended = (): string[] =>
    failures.paths.length ? served.affectedBy(file).filter((path) => failures.has(path)) : []

  // An edit may add or remove a fragment that another template names. A file that appears or goes
  // may change what the name of a partial, helpers module, formatter or escaper resolves to.
  const others =
    type === 'update'
      ? [...importersOf(modules.filter(isFragment)), ...mayBeMended()]
      : [...importersOf(modules), ...served.affectedBy(file)]
  // Minifying and contextual escaping depend on the markup of all that a template includes.
  const asksForContextual = (): boolean =>
    type !== 'delete' &&
    served.has(file) &&
    project.graphOf({ environment }).read(file).directives.escape?.text === 'contextual'
  const readsMarkup =
    options.minify || options.escape === 'contextual' || served.hasContextual || asksForContextual()
  const changed = [file, ...others].flatMap((path) => modulesOf(moduleGraph, path))
  const includers = readsMarkup ? changed.flatMap(withIncluders).map(templateOf) : []
  return [...new Set([file, ...others, ...includers])].filter((path) => served.has(path))
}
