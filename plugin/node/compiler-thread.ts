// The worker that compiles for sync-hooks.ts.

import { workerData, type MessagePort } from 'node:worker_threads'
import type { Job } from './module-compiler.ts'

export interface CompilerData {
  folder: string
  port: MessagePort
  /** Holds 1 once the answer is on the port. */
  answered: Int32Array
}

const { folder, port, answered } = workerData as CompilerData

// The other thread is blocked, and would never hear that this one had died. So even a failed import
// has to become an answer.
const starting = Promise.all([import('./module-compiler.ts'), import('./options.ts')]).then(
  ([{ ModuleCompiler }, { nodeOptions }]) => new ModuleCompiler(nodeOptions(folder)),
)
starting.catch(() => {})

port.on('message', async (job: Job) => {
  const outcome = await starting.then(
    (compiler) => compiler.run(job),
    ({ message, stack }: Error) => ({ failure: { message, stack } }),
  )
  port.postMessage(outcome)
  Atomics.store(answered, 0, 1)
  Atomics.notify(answered, 0)
})
