import { watch } from 'chokidar'
import { FileStore } from '../graph/file-store.ts'
import { fromRoot } from '../paths.ts'
import { coalesce } from '../types/coalesce.ts'
import { readTsconfigs } from '../types/check/tsconfigs.ts'
import { syncDeclarations } from '../types/declarations.ts'
import { findProjects } from '../types/projects.ts'
import { describeUnread, noteUnread } from '../types/unread-options.ts'
import { ViteConfigs } from '../types/vite-config/configs.ts'
import { show } from './show.ts'

export async function typesCommand(
  root: string,
  tsconfig: string | undefined,
  watching: boolean,
): Promise<number> {
  const files = new FileStore(root)
  const viteConfigs = new ViteConfigs()
  let said = new Set<string>()

  async function sync(): Promise<string[]> {
    const skipped: string[] = []
    const warnings = new Set<string>()
    for (const project of await findProjects(root, readTsconfigs(tsconfig), files, viteConfigs)) {
      const { graph, resolver, folder, vite, unread } = project
      if (vite?.isBroken && unread) warnings.add(`${describeUnread(unread)}\n`)
      const templates = project.importable()
      const changes = await syncDeclarations(templates, graph, resolver, folder)
      for (const path of changes.written) console.log(`wrote ${fromRoot(root, path)}`)
      for (const path of changes.removed) console.log(`removed ${fromRoot(root, path)}`)
      skipped.push(...changes.skipped)
      const loaded = await Promise.all(templates.map((path) => graph.load(path, resolver)))
      for (const error of loaded.flatMap(({ error }) => error ?? []))
        warnings.add(`a type may be incomplete.\n${show(noteUnread(error, unread), root)}`)
    }

    for (const warning of warnings) if (!said.has(warning)) console.warn(`warning: ${warning}`)
    said = warnings
    return skipped
  }

  for (const path of await sync())
    console.log(`${fromRoot(root, path)} keeps the declaration that you wrote`)
  const configs = readTsconfigs(tsconfig)
  if (
    configs.length &&
    !configs.some(({ config }) => config.compilerOptions?.allowArbitraryExtensions)
  ) {
    console.log(
      'TypeScript reads these files once the tsconfig has "allowArbitraryExtensions": true.',
    )
  }
  if (watching) await keepRunning(root, sync)
  return 0
}

async function keepRunning(root: string, sync: () => Promise<unknown>): Promise<void> {
  const ignored = (path: string): boolean =>
    /(^|\/)(node_modules|\.git)(\/|$)/.test(fromRoot(root, path))
  const complain = (error: unknown): void =>
    console.error(`typed-mustache: ${(error as Error).message}`)
  const schedule = coalesce(sync, complain)
  const watcher = watch(root, { ignored, ignoreInitial: true, ignorePermissionErrors: true })
  watcher.on('all', schedule).on('error', complain)
  await new Promise<void>((resolve) => watcher.once('ready', resolve))
  // Sync once more, since a file may have changed while the watcher was starting.
  schedule()
  console.log('Watching for changes.')
}
