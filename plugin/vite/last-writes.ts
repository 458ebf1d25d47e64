import type { ViteDevServer } from 'vite'
import { stampOf } from '../../runtime/development/source-file.ts'
import type { Project } from '../bundler/project.ts'
import { absolute } from '../paths.ts'

/** Vite's watcher drops the changes to a file that come within 50 ms of one that it reported. */
const THROTTLE_MS = 60

/** Makes sure that the last of several quick writes to a template is reported, as when an editor truncates first. */
export function reportLastWrites({ watcher }: ViteDevServer, project: Project): void {
  const timers = new Map<string, NodeJS.Timeout>()

  function later(path: string, task: () => void): void {
    clearTimeout(timers.get(path))
    timers.set(path, setTimeout(task, THROTTLE_MS).unref())
  }

  function lookAgain(file: string): void {
    const path = absolute(file)
    const isOurs =
      project.served.has(path) || path === project.configFile || /\.data\.\w+$/.test(path)
    if (!isOurs) return
    const stamp = stampOf(path)
    later(path, () => {
      const now = stampOf(path)
      // Wait once more: if the watcher reports this write itself, that cancels the timer.
      if (now && now !== stamp) later(path, () => watcher.emit('change', file))
    })
  }
  watcher.on('change', lookAgain).on('add', lookAgain)
}
