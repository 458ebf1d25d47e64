// The process that `BackgroundTypeScript` starts. Only the channel to its parent keeps it alive, so
// it ends when the parent does.

import type { Job, Outcome } from './job.ts'
import { loadTypeScript, type Installed } from './typescript.ts'

export type Reply = { outcome: Outcome } | { failure: string }

let run: ((job: Job) => Promise<Outcome>) | undefined

process.on('message', async ({ installed, job }: { installed: Installed; job: Job }) => {
  let reply: Reply
  try {
    run ??= await loadTypeScript(installed)
    reply = { outcome: await run(job) }
  } catch (error) {
    reply = { failure: (error as Error).message }
  }
  process.send!(reply)
})
