import { watch } from 'chokidar'
import type { TemplateError } from '../diagnostics/catalogue.ts'
import { FileStore } from '../graph/file-store.ts'
import { fromRoot } from '../paths.ts'
import { coalesce } from '../types/coalesce.ts'
import { readTsconfigs } from '../types/check/tsconfigs.ts'
import { syncDeclarations } from '../types/declarations.ts'
import { findProjects } from '../types/projects.ts'
import { hintAtOptions, show } from './show.ts'

export async function typesCommand(
  root: string,
  tsconfig: string | undefined,
  watching: boolean,
): Promise<number> {
  const files = new FileStore(root)
  let said = new Set<string>()

  async function sync(): Promise<string[]> {
    const skipped: string[] = []
    const errors: TemplateError[] = []
    for (const project of findProjects(root, readTsconfigs(tsconfig), files)) {
      const { graph, resolver } = project
      const templates = project.templates()
      const changes = await syncDeclarations(templates, graph, resolver)
      for (const path of changes.written) console.log(`wrote ${fromRoot(root, path)}`)
      for (const path of changes.removed) console.log(`removed ${fromRoot(root, path)}`)
      skipped.push(...changes.skipped)
      const loaded = await Promise.all(templates.map((path) => graph.load(path, resolver)))
      errors.push(...loaded.flatMap(({ error }) => error ?? []))
    }

    const unsaid = errors.filter(({ message }) => !said.has(message))
    said = new Set(errors.map(({ message }) => message))
    for (const error of unsaid)
      console.warn(`warning: a type may be incomplete.\n${show(error, root)}`)
    hintAtOptions(unsaid)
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
