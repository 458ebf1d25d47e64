// The editor's own TypeScript cannot read a template. So the server keeps the `.d.mustache.ts` files
// current, as the dev server does.

import { posix } from 'node:path'
import type { FileStore } from '../graph/file-store.ts'
import { TemplateGraph } from '../graph/graph.ts'
import { findRoot } from '../options/resolve.ts'
import { readsDeclarations, syncDeclarations } from '../types/declarations.ts'
import type { ProjectState } from './project-state.ts'

export async function updateDeclarationFiles(
  { root, tsconfigs, projects }: ProjectState,
  files: FileStore,
): Promise<void> {
  // Going to a definition may open a dependency, which is not ours to write to.
  if (root.includes('/node_modules/') || !tsconfigs.some(readsDeclarations)) return
  // A package below has its own tsconfig, and its own workspace once one of its files is open.
  const isOwn = (path: string): boolean => findRoot(posix.dirname(path)) === root

  for (const {
    graph: { options },
    resolver,
    folder,
    importable,
  } of projects) {
    // A declaration in Vite's public folder would be deployed.
    const isPublic = (path: string): boolean => path.startsWith(`${options.root}/public/`)
    const templates = importable().filter((path) => isOwn(path) && !isPublic(path))
    // The editor's graph has unsaved text, which must not reach the disk.
    await syncDeclarations(templates, new TemplateGraph(options, files), resolver, folder).catch(
      (cause: Error) => {
        throw new Error(`Cannot write a template's declaration: ${cause.message}`, { cause })
      },
    )
  }
}
