// React Router 8 calls `client.reloadModule` for each module of an update, once for the browser's
// environment and once for the server's. Vite then sends the update itself. So a template would be
// fetched and logged three times, and each `onUpdate` callback would run three times.

import type { EnvironmentModuleNode, ViteDevServer } from 'vite'
import { frameworkOf } from '../bundler/framework.ts'
import { withIncluders } from './module-graph.ts'

/** Tells the guard which templates Vite is about to update in the browser. */
export type NotePending = (modules: EnvironmentModuleNode[], timestamp: number) => void

/** Under React Router, makes `reloadModule` skip the templates that Vite is about to update. */
export function skipRepeatedUpdates(server: ViteDevServer): NotePending | undefined {
  if (frameworkOf(server.config) !== 'react-router') return undefined

  const dueAt = new WeakMap<EnvironmentModuleNode, number>()
  // No hook can hide the modules from React Router: its `handleHotUpdate` puts them back.
  const { client } = server.environments
  const reloadModule = client.reloadModule.bind(client)
  client.reloadModule = async (module) => {
    // Vite gives a module the update's timestamp as it sends the update.
    if (module.lastHMRTimestamp >= (dueAt.get(module) ?? 0)) await reloadModule(module)
  }

  return (modules, timestamp) => {
    for (const module of modules.flatMap(withIncluders)) dueAt.set(module, timestamp)
  }
}
