// The entry point for `node --import vite-plugin-typed-mustache/register`.

import { register } from 'node:module'
import { pathToFileURL } from 'node:url'
import { isMainThread } from 'node:worker_threads'
import { runtimeFile } from '../package-files.ts'
import { refuseRequire } from './refuse-require.ts'

/** Node 26 deprecates `register`. Its successor, `registerHooks`, is missing from Node 20. */
const hasSyncHooks = parseInt(process.versions.node) >= 26

// Every template imports these helpers. They load faster before the hooks are in place.
await import(pathToFileURL(runtimeFile('generated')).href)

process.setSourceMapsEnabled(true)

try {
  if (hasSyncHooks) (await import('./sync-hooks.ts')).registerSyncHooks(process.cwd())
  else {
    register('./async-hooks.js', import.meta.url, { data: process.cwd() })
    refuseRequire()
  }
} catch (error) {
  // A worker's error goes to the code that started the worker.
  if (!isMainThread) throw error
  const { message, frame } = error as Error & { frame?: string }
  console.error(`typed-mustache: ${message}${frame ? `\n${frame}` : ''}`)
  process.exit(1)
}
