import { watch } from 'chokidar'
import { FileStore } from '../graph/file-store.ts'
import { TemplateGraph } from '../graph/graph.ts'
import { resolveOptions } from '../options/resolve.ts'
import { fromRoot } from '../paths.ts'
import { coalesce } from '../types/coalesce.ts'
import { readTsconfigs, tsconfigResolver } from '../types/check/tsconfigs.ts'
import { syncDeclarations } from '../types/declarations.ts'
import { findTemplates } from '../types/find-templates.ts'
import { hintAtOptions, show } from './show.ts'

export async function typesCommand(
  root: string,
  tsconfig: string | undefined,
  watching: boolean,
): Promise<number> {
  const files = new FileStore(root)
  let said = new Set<string>()

  async function sync(): Promise<string[]> {
    const options = resolveOptions(root)
    const tsconfigs = readTsconfigs(tsconfig)
    const templates = findTemplates(options, tsconfigs)
    const graph = new TemplateGraph(options, files)
    const resolver = tsconfigResolver(tsconfigs)
    const { written, removed, skipped } = await syncDeclarations(templates, graph, resolver)
    for (const path of written) console.log(`wrote ${fromRoot(root, path)}`)
    for (const path of removed) console.log(`removed ${fromRoot(root, path)}`)

    const loaded = await Promise.all(templates.map((path) => graph.load(path, resolver)))
    const errors = loaded.flatMap(({ error }) => error ?? [])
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
