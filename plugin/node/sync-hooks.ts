// The hooks for `module.registerHooks`. They cannot await, so they block while a worker compiles.

import module, { type LoadFnOutput, type LoadHookContext } from 'node:module'
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { pluginFile } from '../package-files.ts'
import type { CompilerData } from './compiler-thread.ts'
import type { Job } from './module-compiler.ts'
import { nodeOptions } from './options.ts'
import type { Outcome } from './outcome.ts'
import { Router } from './router.ts'

type NextLoad = (url: string, context: LoadHookContext) => LoadFnOutput

export function registerSyncHooks(folder: string): void {
  const router = new Router(nodeOptions(folder))
  const run = startCompiler(folder)
  // The types of Node 20 lack this function.
  const { registerHooks } = module as unknown as { registerHooks: (hooks: object) => void }

  registerHooks({
    resolve: router.resolve.bind(router),
    load(url: string, context: LoadHookContext, next: NextLoad): LoadFnOutput {
      if (router.isGenerated(url)) return router.loaded(url, run({ url }))
      const original = next(url, context)
      const script = router.scriptOf(url, original)
      return script ? router.loaded(url, run({ url, script }), original) : original
    },
  })
}

function startCompiler(folder: string): (job: Job) => Outcome {
  const { port1: port, port2: workerPort } = new MessageChannel()
  const answered = new Int32Array(new SharedArrayBuffer(4))
  const workerData: CompilerData = { folder, port: workerPort, answered }
  new Worker(pluginFile('node/compiler-thread'), {
    workerData,
    transferList: [workerPort],
    // With the program's `--import`, the worker would register these hooks and start a worker too.
    execArgv: [],
    env: { ...process.env, NODE_OPTIONS: '' },
  }).unref()

  return (job) => {
    Atomics.store(answered, 0, 0)
    port.postMessage(job)
    while (!Atomics.load(answered, 0)) Atomics.wait(answered, 0, 0)
    return receiveMessageOnPort(port)!.message as Outcome
  }
}
