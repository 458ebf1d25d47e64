// Finds templates in the dev server's module graph.

import type { EnvironmentModuleGraph, EnvironmentModuleNode } from 'vite'
import { parseOwnId } from '../bundler/ids.ts'
import { EXTENSION } from '../paths.ts'

/** A file's page, its partial and its fragments. */
export function modulesOf(graph: EnvironmentModuleGraph, path: string): EnvironmentModuleNode[] {
  return [path, path + EXTENSION].flatMap((name) => [...(graph.getModulesByFile(name) ?? [])])
}

export function templateOf({ id, file }: EnvironmentModuleNode): string {
  return parseOwnId(id ?? '')?.path ?? file ?? ''
}

export function isPartial({ id }: EnvironmentModuleNode): boolean {
  return parseOwnId(id ?? '')?.role === 'partial'
}

export function isFragment({ id }: EnvironmentModuleNode): boolean {
  return parseOwnId(id ?? '')?.fragment !== undefined
}

/** The module, and the templates that include it at any depth. */
export function withIncluders(start: EnvironmentModuleNode): EnvironmentModuleNode[] {
  const found = new Set([start])
  for (const module of found) {
    if (isPartial(module)) for (const importer of module.importers) found.add(importer)
  }
  return [...found]
}

/** Whether a page still includes the module. Vite's graph keeps partials that are no longer used. */
export function isInUse(module: EnvironmentModuleNode): boolean {
  return withIncluders(module).some((includer) => !isPartial(includer))
}
