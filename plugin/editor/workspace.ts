// Keeps one root's templates and its TypeScript in step with the editor and the disk.

import { posix } from 'node:path'
import { isFile } from '../../runtime/files/read.ts'
import { FileStore } from '../graph/file-store.ts'
import { findRoot } from '../options/resolve.ts'
import { findTypeScript } from '../types/check/typescript.ts'
import { coalesce } from '../types/coalesce.ts'
import { projectWarnings } from '../types/projects.ts'
import { ViteConfigs } from '../types/vite-config/configs.ts'
import { Checker } from './checker.ts'
import { updateDeclarationFiles } from './declaration-files.ts'
import { DiskWatcher } from './disk-watcher.ts'
import { isCode, type Documents } from './documents.ts'
import { ProjectState } from './project-state.ts'
import { TypeScriptProcess } from './typescript/process.ts'

/** A change to one of these may change the options, the tsconfigs or the installed TypeScript. */
const SETTINGS =
  /\/([tj]sconfig[^/]*\.json|mustache\.config\.json|vite\.config\.[cm]?[jt]s|package(-lock)?\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)$/

export interface Host {
  documents: Documents
  /** Called when something other than an edit may have changed the diagnostics. */
  onChange(): void
  /** Shows the user a problem that belongs to no line. */
  tell(message: string): void
}

export interface Current {
  state: ProjectState
  /** Absent if the project has no TypeScript. */
  checker: Checker | undefined
}

export const rootOf = (path: string): string => findRoot(posix.dirname(path))

export class Workspace {
  readonly #root: string
  readonly #host: Host
  readonly #watcher: DiskWatcher
  readonly #diskChanges = new Map<string, boolean>()
  readonly #viteConfigs = new ViteConfigs()
  /** The Vite configs, and the files that they import. */
  #configInputs = new Set<string>()
  readonly #savedFiles: FileStore
  readonly #updateDeclarations: () => void
  #loaded: Promise<Current> | undefined
  #process: TypeScriptProcess | undefined
  #queue: Promise<unknown>
  #isStale = true
  #mustReload = false
  #mustWatch = true
  #isClosed = false

  constructor(root: string, host: Host) {
    this.#root = root
    this.#host = host
    this.#watcher = new DiskWatcher(
      root,
      (path, hasAppearedOrGone) => this.noteDiskChange(path, hasAppearedOrGone),
      ({ message }) => host.tell(`Some changes on disk will be missed: ${message}`),
    )
    this.#queue = this.#watcher.ready
    this.#savedFiles = new FileStore(root)
    this.#updateDeclarations = coalesce(
      () => this.#writeDeclarations(),
      ({ message }) => host.tell(message),
    )
    this.#updateDeclarations()
  }

  noteEdit(): void {
    this.#isStale = true
  }

  noteDiskChange(path: string, hasAppearedOrGone: boolean): void {
    this.#diskChanges.set(path, hasAppearedOrGone || !!this.#diskChanges.get(path))
    this.#mustReload ||= SETTINGS.test(path) || this.#configInputs.has(path)
    this.#isStale = this.#mustWatch = true
    this.#host.onChange()
    this.#savedFiles.expire(path)
    if (hasAppearedOrGone || this.#mustReload || !isCode(path)) this.#updateDeclarations()
  }

  /** Runs `task` after the earlier ones, on the latest text. Nothing changes while it runs. */
  run<Result>(task: (current: Current) => Result | Promise<Result>): Promise<Result> {
    const running = this.#queue.then(async () => task(await this.#update()))
    this.#queue = running.catch(() => {})
    return running
  }

  /** Watches the files outside the root that the templates depend on. TypeScript has to be asked for them. */
  watchDependencies(): Promise<void> {
    return this.run(async ({ state, checker }) => {
      if (!this.#mustWatch) return
      this.#mustWatch = false
      const { templates, tsconfigs, overlay } = state
      this.#watcher.add([...templates, ...tsconfigs].map(({ path }) => path))
      this.#watcher.add(((await checker?.files()) ?? []).filter((path) => !overlay.files.has(path)))
    })
  }

  close(): Promise<void> {
    this.#isClosed = true
    this.#process?.stop()
    return this.#watcher.close()
  }

  /** The writing is no task of `run`, so that requests need not wait for it. */
  async #writeDeclarations(): Promise<void> {
    if (this.#isClosed) return
    await updateDeclarationFiles(await this.run(({ state }) => state), this.#savedFiles)
  }

  async #update(): Promise<Current> {
    if (this.#mustReload) this.#loaded = undefined
    this.#mustReload = false
    const current = await (this.#loaded ??= this.#load())
    if (!this.#isStale) return current

    this.#isStale = false
    const { state, checker } = current
    for (const [path, hasAppearedOrGone] of this.#diskChanges) {
      state.noteDiskChange(path, hasAppearedOrGone)
      this.#process?.noteDiskChange(path, hasAppearedOrGone)
    }
    this.#diskChanges.clear()
    const texts = [...this.#host.documents.byPath()].map(
      ([path, one]) => [path, one.getText()] as const,
    )
    const open = new Map(texts)
    try {
      await state.update(
        open,
        [...open.keys()].filter((path) => rootOf(path) === this.#root),
      )
      await checker?.update()
    } catch (error) {
      this.#isStale = true
      throw error
    }
    return current
  }

  async #load(): Promise<Current> {
    this.#process?.stop()
    this.#diskChanges.clear()
    this.#isStale = true
    const state = await ProjectState.load(this.#root, this.#viteConfigs)
    projectWarnings(state.projects).forEach(this.#host.tell)
    this.#configInputs = new Set(state.projects.flatMap(({ vite }) => vite?.inputs ?? []))
    this.#watcher.add([...this.#configInputs].filter(isFile))
    // A file that a config imports may have changed while the config ran, and before it was known as one.
    for (const path of this.#diskChanges.keys()) this.#mustReload ||= this.#configInputs.has(path)
    const installed = findTypeScript(this.#root)
    this.#process = installed && new TypeScriptProcess(installed, this.#host.tell)
    return { state, checker: this.#process && new Checker(state, this.#process) }
  }
}
