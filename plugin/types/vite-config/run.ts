// A config is the user's program. It may log, exit, hang or start watchers, so it gets a process of its own.

import { fork, type ChildProcess } from 'node:child_process'
import { posix } from 'node:path'
import { resolveWithNode } from '../../graph/resolver.ts'
import { PLUGIN_NAME, pluginFile } from '../../package-files.ts'
import type { Reply, Request } from './worker.ts'

const TIME_LIMIT_S = 20
const HAS_GROUPS = process.platform !== 'win32'

/** Has the project's Vite resolve the config as `vite build` would, from the file's folder. */
export function runViteConfig(file: string, seconds: number = TIME_LIMIT_S): Promise<Reply> {
  const vite = resolveWithNode('vite', file)
  if (!vite) return Promise.resolve({ failure: 'Vite is not installed.' })
  const request: Request = {
    file,
    vite,
    pluginName: PLUGIN_NAME,
    isGroup: HAS_GROUPS,
    lifetime: (seconds + 1) * 1000,
  }
  const child = fork(pluginFile('types/vite-config/worker'), [JSON.stringify(request)], {
    cwd: posix.dirname(file),
    detached: HAS_GROUPS,
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  })

  let timer: NodeJS.Timeout
  return new Promise<Reply>((resolve) => {
    const fail = (failure: string): void => resolve({ failure })
    timer = setTimeout(fail, seconds * 1000, `it did not finish in ${seconds} seconds.`)
    child
      .on('message', (reply: Reply) => resolve(reply))
      .on('error', ({ message }) => fail(message))
      .on('close', (code, signal) =>
        fail(`it ended the process, with ${signal ?? `code ${code}`}.`),
      )
  }).finally(() => {
    clearTimeout(timer)
    killWithChildren(child)
  })
}

function killWithChildren(child: ChildProcess): void {
  try {
    if (HAS_GROUPS) process.kill(-child.pid!, 'SIGKILL')
    else child.kill()
  } catch {
    // All of them have ended already.
  }
}
