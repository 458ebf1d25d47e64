// Not every editor reports changes on disk, so the server looks for itself.

import { watch, type FSWatcher } from 'chokidar'
import { absolute, fromRoot } from '../paths.ts'

/** Dependencies, and the hidden folders in which tools keep their output. */
const IGNORED = /(^|\/)(node_modules|\.(?!\.\/)[^/]+(?=\/)|\.git)(\/|$)/

export class DiskWatcher {
  readonly ready: Promise<void>
  readonly #root: string
  readonly #watcher: FSWatcher
  readonly #others = new Set<string>()

  constructor(
    root: string,
    onChange: (path: string, hasAppearedOrGone: boolean) => void,
    onError: (error: Error) => void,
  ) {
    this.#root = root
    this.#watcher = watch(root, {
      ignored: (path) => !this.#others.has(absolute(path)) && IGNORED.test(fromRoot(root, path)),
      ignoreInitial: true,
      ignorePermissionErrors: true,
      followSymlinks: false,
    })
    // Chokidar drops a change that comes within 50 ms of another, so each change is reported twice.
    const timers = new Map<string, NodeJS.Timeout>()
    const lookAgain = (path: string): void => {
      clearTimeout(timers.get(path))
      timers.set(path, setTimeout(() => (timers.delete(path), onChange(path, false)), 60).unref())
    }
    this.#watcher
      .on('add', (path) => onChange(absolute(path), true))
      .on('unlink', (path) => onChange(absolute(path), true))
      .on('change', (path) => (onChange(absolute(path), false), lookAgain(absolute(path))))
      .on('error', (error) => onError(error as Error))
    this.ready = new Promise((resolve) => this.#watcher.once('ready', resolve))
  }

  /** Also watches those of the files that the root does not cover, such as a model in another package. */
  add(paths: Iterable<string>): void {
    for (const path of paths) {
      const isCovered =
        path.startsWith(`${this.#root}/`) && !IGNORED.test(fromRoot(this.#root, path))
      if (isCovered || path.includes('/node_modules/') || this.#others.has(path)) continue
      this.#others.add(path)
      this.#watcher.add(path)
    }
  }

  close(): Promise<void> {
    return this.#watcher.close()
  }
}
