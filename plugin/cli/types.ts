import { once } from 'node:events'
import { watch } from 'chokidar'
import { resolveOptions } from '../options/resolve.ts'
import { fromRoot } from '../paths.ts'
import { coalesce } from '../coalesce.ts'
import { hostOf, readTsconfigs } from '../types/check/tsconfigs.ts'
import { isDeclaration, syncDeclarations } from '../types/declarations.ts'
import { Sources } from '../types/projection/sources.ts'

export async function typesCommand(
  root: string,
  tsconfig: string | undefined,
  watching: boolean,
): Promise<number> {
  async function sync(): Promise<string[]> {
    const sources = new Sources(resolveOptions(root), hostOf(readTsconfigs(tsconfig)))
    const { written, removed, skipped } = await syncDeclarations(sources)
    for (const path of written) console.log(`wrote ${fromRoot(root, path)}`)
    for (const path of removed) console.log(`removed ${fromRoot(root, path)}`)
    return skipped
  }

  if (watching) {
    const ignored = (path: string): boolean =>
      isDeclaration(path) || /(^|\/)(node_modules|\.git)(\/|$)/.test(fromRoot(root, path))
    const watcher = watch(root, { ignored, ignoreInitial: true })
    watcher.on(
      'all',
      coalesce(sync, (error) => console.error(`typed-mustache: ${error.message}`)),
    )
    await once(watcher, 'ready')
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
  if (watching) console.log('Watching for changes.')
  return 0
}
