// The process that `TypeScriptProcess` starts. It ends when the channel to its parent closes.

import type { ChildProcess } from 'node:child_process'
import { subscribe } from 'node:diagnostics_channel'
import {
  failedToRun,
  importTypeScript,
  overlayFiles,
  type Installed,
} from '../../types/check/typescript.ts'
import { classicService } from './classic.ts'
import { nativeService } from './native.ts'
import type { FileChanges, Program, Service } from './service.ts'

export interface Request {
  installed: Installed
  /** The new text of each file that exists only in memory. `undefined` leaves the file to the disk again. */
  texts: Map<string, string | undefined>
  changes: FileChanges | undefined
  tsconfig: string
  method: keyof Program
  args: unknown[]
}

export type Reply = { result: unknown } | { failure: string }

const overlay = new Map<string, string>()
const { files, isOurDoing } = overlayFiles(overlay)
let service: Service | undefined

// TypeScript 7 runs in a process of its own, and its API leaves calls waiting for ever if that one dies.
subscribe('child_process', (message) => {
  const { process: child } = message as { process: ChildProcess }
  child.once('exit', () => process.exit(1))
})
process.on('disconnect', () => process.exit())
process.on('message', async (request: Request) => {
  const reply: Reply = await answer(request).then(
    (result) => ({ result }),
    (error: Error) => ({ failure: error.message }),
  )
  process.send!(reply)
})

async function answer({
  installed,
  texts,
  changes,
  tsconfig,
  method,
  args,
}: Request): Promise<unknown> {
  for (const [path, text] of texts) {
    if (text === undefined) overlay.delete(path)
    else overlay.set(path, text)
  }
  if (!service) {
    const ts = await importTypeScript(installed)
    service = 'api' in ts ? nativeService(ts, files) : classicService(ts, files)
  } else if (changes) service.notify(changes)
  try {
    const program = await service.program(tsconfig)
    if (method !== 'diagnostics')
      return await (program[method] as (...args: unknown[]) => unknown)(...args)
    return (await program.diagnostics(args[0] as string[])).filter((one) => !isOurDoing(one))
  } catch (cause) {
    throw failedToRun(installed.version, cause)
  }
}
