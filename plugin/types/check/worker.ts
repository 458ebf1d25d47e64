// Both of TypeScript's APIs block their thread, which under the dev server must not be the main one.

import { parentPort, workerData } from 'node:worker_threads'
import { loadTypeScript, type Job } from './typescript.ts'

const run = await loadTypeScript(workerData)
parentPort!.on('message', (job: Job) => parentPort!.postMessage(run(job)))
