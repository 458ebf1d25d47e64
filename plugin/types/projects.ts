// The projects that a command covers: the root, and each folder below it with a config file.

import { posix } from 'node:path'
import type { FileStore } from '../graph/file-store.ts'
import { TemplateGraph } from '../graph/graph.ts'
import { pathFilter } from '../options/globs.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { resolveOptions } from '../options/resolve.ts'
import { fromRoot } from '../paths.ts'
import { projectAt, type TemplateProject } from './check/overlay.ts'
import { findTsconfig, readTsconfigs, tsconfigResolver, type Tsconfig } from './check/tsconfigs.ts'
import { findConfigFiles, findScripts, findTemplates } from './find-templates.ts'

export interface Project extends TemplateProject {
  /** Without those of the projects below it. */
  templates: () => string[]
  /** The scripts that may hold inline templates, without those of the projects below it. */
  scripts: () => string[]
}

/**
 * The root's project comes first. All projects read through `files`, so every error names its file
 * from `root`.
 */
export function findProjects(
  root: string,
  tsconfigs: readonly Tsconfig[],
  files: FileStore,
): [Project, ...Project[]] {
  const rootOptions = resolveOptions(root)
  const isWanted = pathFilter([], rootOptions.exclude, root)
  const nested = findConfigFiles(root, tsconfigs)
    .filter((path) => isWanted(path))
    .map((path) => posix.dirname(path))
    .filter((folder) => folder !== root)
    .map((folder) => {
      const tsconfig = findTsconfig(folder)
      const own = tsconfig?.startsWith(`${root}/`) && posix.dirname(tsconfig) !== root
      const all = [...(own ? readTsconfigs(tsconfig) : []), ...tsconfigs]
      return project(nestedOptions(root, folder), all)
    })
  const top = project(rootOptions, tsconfigs)
  return [top, ...nested]

  function project(options: ResolvedOptions, tsconfigs: readonly Tsconfig[]): Project {
    const graph = new TemplateGraph(options, files)
    const isOwn = (path: string): boolean =>
      (projectAt(path, nested) ?? top).graph === graph && (graph === top.graph || isWanted(path))
    return {
      graph,
      resolver: tsconfigResolver(tsconfigs),
      templates: () => findTemplates(options, tsconfigs).filter(isOwn),
      scripts: () => findScripts(options.root, tsconfigs).filter(isOwn),
    }
  }
}

function nestedOptions(root: string, folder: string): ResolvedOptions {
  try {
    return resolveOptions(folder)
  } catch (cause) {
    throw new Error(`in ${fromRoot(root, folder)}: ${(cause as Error).message}`, { cause })
  }
}
