import { fork, type ChildProcess } from 'node:child_process'
import { pluginFile } from '../../package-files.ts'
import { isFile } from '../../../runtime/files/read.ts'
import type { Installed } from '../../types/check/typescript.ts'
import type { FileChanges, Program } from './service.ts'
import type { Reply, Request } from './worker.ts'

const TIME_LIMIT_S = 120
const CRASHED = "TypeScript's process has stopped. It starts again at the next edit."

/** TypeScript could not answer. The next question starts it again. */
export class TypeScriptFailure extends Error {}

/**
 * The project's TypeScript, in a process of its own. So the server goes on while TypeScript is busy,
 * and after it has crashed. It takes one question at a time.
 */
export class TypeScriptProcess {
  readonly #installed: Installed
  readonly #onCrash: (message: string) => void
  #child: ChildProcess | undefined
  #settle: ((reply: Reply) => void) | undefined
  /** The files that exist only in memory: as they are, and as the process has them. */
  #overlay: ReadonlyMap<string, string> = new Map()
  #sent: ReadonlyMap<string, string> = new Map()
  readonly #diskChanges = new Map<string, keyof FileChanges>()

  constructor(installed: Installed, onCrash: (message: string) => void) {
    this.#installed = installed
    this.#onCrash = onCrash
  }

  setOverlay(files: ReadonlyMap<string, string>): void {
    this.#overlay = files
  }

  noteDiskChange(path: string, hasAppearedOrGone: boolean): void {
    if (hasAppearedOrGone) this.#diskChanges.set(path, isFile(path) ? 'created' : 'deleted')
    else if (!this.#diskChanges.has(path)) this.#diskChanges.set(path, 'changed')
  }

  async ask<Method extends keyof Program>(
    tsconfig: string,
    method: Method,
    ...args: Parameters<Program[Method]>
  ): Promise<Awaited<ReturnType<Program[Method]>>> {
    const child = (this.#child ??= this.#start())
    const request: Request = {
      installed: this.#installed,
      ...this.#takeChanges(),
      tsconfig,
      method,
      args,
    }
    const giveUp = (): void =>
      this.#settle?.({ failure: `TypeScript gave no answer in ${TIME_LIMIT_S} seconds.` })
    const timer = setTimeout(giveUp, TIME_LIMIT_S * 1000)
    const reply = await new Promise<Reply>((resolve) => {
      this.#settle = resolve
      child.send(request)
    })
    clearTimeout(timer)
    this.#settle = undefined
    if ('result' in reply) return reply.result as never
    this.stop()
    throw new TypeScriptFailure(reply.failure)
  }

  stop(): void {
    this.#child?.kill()
    this.#child = undefined
    this.#settle?.({ failure: 'TypeScript was stopped.' })
  }

  #takeChanges(): Pick<Request, 'texts' | 'changes'> {
    const texts: Request['texts'] = new Map()
    const kinds = new Map(this.#diskChanges)
    this.#diskChanges.clear()
    const paths =
      this.#overlay === this.#sent ? [] : [...this.#overlay.keys(), ...this.#sent.keys()]
    for (const path of paths) {
      const [before, now] = [this.#sent.get(path), this.#overlay.get(path)]
      if (before === now) continue
      texts.set(path, now)
      const isKept = (before !== undefined && now !== undefined) || isFile(path)
      if (!kinds.has(path))
        kinds.set(path, isKept ? 'changed' : now === undefined ? 'deleted' : 'created')
    }
    this.#sent = this.#overlay

    const changes: FileChanges = { changed: [], created: [], deleted: [] }
    for (const [path, kind] of kinds)
      changes[this.#overlay.has(path) && kind === 'deleted' ? 'changed' : kind].push(path)
    return { texts, changes: kinds.size ? changes : undefined }
  }

  #start(): ChildProcess {
    this.#sent = new Map()
    const child = fork(pluginFile('editor/typescript/worker'), {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    })
    const ended = (): void => {
      if (this.#child !== child) return
      this.#child = undefined
      this.#settle?.({ failure: CRASHED })
      this.#onCrash(CRASHED)
    }
    const replied = (reply: Reply): void => void (this.#child === child && this.#settle?.(reply))
    return child.on('message', replied).on('exit', ended).on('error', ended)
  }
}
