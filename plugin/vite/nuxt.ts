// Nuxt 4 runs two Vite servers in one process: one for the browser, and a second for rendering.

import { posix } from 'node:path'
import type { ViteDevServer } from 'vite'
import { frameworkOf } from '../bundler/framework.ts'
import type { Project } from '../bundler/project.ts'
import { absolute } from '../paths.ts'

/** The first server checks the templates of both. A second check would log each type error again. */
export function isSecondServer({ config }: ViteDevServer): boolean {
  return frameworkOf(config) === 'nuxt' && Boolean(config.build.ssr)
}

export function followUnderNuxt(server: ViteDevServer, project: Project): void {
  if (frameworkOf(server.config) !== 'nuxt') return
  watchOuterFolders(server, project)
  server.watcher.on('all', (_, file) => {
    const changed = absolute(file)
    for (const path of project.served.affectedBy(changed))
      if (path !== changed && project.failures.has(path)) renewNuxtOverlay(server, path)
  })
}

/**
 * Nuxt 4.7 keeps an error in its overlay until the file that the error names changes. The fix may be
 * in another file, such as a model or a new partial, so this reports a change to the named one.
 */
export function renewNuxtOverlay({ config, watcher }: ViteDevServer, path: string): void {
  if (frameworkOf(config) === 'nuxt') watcher.emit('change', path)
}

/**
 * Watches the folder of a template outside the root, `app/`, from the template's first edit on.
 *
 * The two servers' watchers share one handle on each file. When an editor saves by renaming, that handle
 * stays on the old file (chokidar 3.6, on Linux). Only a watch on the folder reports later saves.
 */
function watchOuterFolders({ watcher }: ViteDevServer, project: Project): void {
  const watched = new Set<string>()
  watcher.on('change', (file) => {
    const path = absolute(file)
    if (!project.served.has(path) || path.startsWith(`${project.options.root}/`)) return
    const folder = posix.dirname(path)
    if (!watched.has(folder)) watcher.add(folder)
    watched.add(folder)
  })
}
