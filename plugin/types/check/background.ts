import { fork, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { pluginFile } from '../../package-files.ts'
import type { Job, Outcome } from './job.ts'
import type { Installed } from './typescript.ts'
import type { Reply } from './worker.ts'

/**
 * Runs one job at a time in another process, because TypeScript 5 and 6 would block the dev server. A
 * worker thread that is stopped during a job would leave TypeScript 7's own process running.
 */
export class BackgroundTypeScript {
  #child: ChildProcess | undefined
  #closed = false

  async run(installed: Installed, job: Job): Promise<Outcome> {
    if (this.#closed) throw new Error('the server has closed.')
    const child = (this.#child ??= this.#start())
    const reply = await new Promise<Reply>((resolve) => {
      const settle = (reply: Reply): void => {
        child.off('message', settle).off('exit', stopped).off('error', stopped)
        resolve(reply)
      }
      const stopped = (): void => settle({ failure: "TypeScript's process has stopped." })
      child.on('message', settle).on('exit', stopped).on('error', stopped)
      child.send({ installed, job })
    })
    if ('outcome' in reply) return reply.outcome
    // Stop the process, so that the next job loads TypeScript afresh. The user may have reinstalled
    // it by then.
    await this.#stop()
    throw new Error(reply.failure)
  }

  close(): Promise<void> {
    this.#closed = true
    return this.#stop()
  }

  #start(): ChildProcess {
    const child = fork(pluginFile('types/check/worker'), {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    })
    const forget = (): void => {
      if (this.#child === child) this.#child = undefined
    }
    // A script that never closes its server must still be able to end.
    child.unref()
    child.channel?.unref()
    return child.on('exit', forget).on('error', forget)
  }

  async #stop(): Promise<void> {
    const child = this.#child
    child?.ref()
    if (child?.kill()) await once(child, 'exit')
  }
}
