import { spawn } from 'node:child_process'
import { once } from 'node:events'
import net from 'node:net'
import { stripVTControlCharacters } from 'node:util'
import { vi } from 'vitest'

/** The `vite` command as Node takes it, from the root of a project that has Vite. */
export const VITE = 'node_modules/vite/bin/vite.js'
export const ROLLUP = 'node_modules/rollup/dist/bin/rollup'

/** Runs a command in `cwd` and gives what it printed. A failure rejects with all of its output. */
export async function run(cwd, command, args) {
  return (await finish(cwd, command, args)).stdout
}

/** Like `run`, but gives the warnings on stderr too. */
export async function outputOf(cwd, command, args) {
  return (await finish(cwd, command, args)).all
}

async function finish(cwd, command, args) {
  const { closed, printed } = launch(cwd, command, args)
  const [status, signal] = await closed
  if (status === 0) return printed
  throw new Error(`${command} ${args.join(' ')} ended with ${status ?? signal}:\n${printed.all}`)
}

export const node = (cwd, ...args) => run(cwd, process.execPath, args)
export const nodeOutput = (cwd, ...args) => outputOf(cwd, process.execPath, args)

/** Starts a Node program that prints its URL once it listens. Gives `{ url, output(), stop() }`. */
export async function startServer(cwd, ...args) {
  const { child, closed, printed } = launch(cwd, process.execPath, args)
  const output = () => stripVTControlCharacters(printed.all)
  const url = () => /http:\/\/(?:localhost|127\.0\.0\.1):\d+\S*(?=\s)/.exec(output())?.[0]
  async function stop() {
    child.kill()
    await closed
  }

  const settled = () => url() || child.exitCode !== null
  await vi.waitUntil(settled, { timeout: 60_000, interval: 20 }).catch(stop)
  if (!url()) throw new Error(`node ${args.join(' ')} printed no URL:\n${output()}`)
  return { url: url(), output, stop }
}

export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

function launch(cwd, command, args) {
  const child = spawn(command, args, { cwd, env: userEnvironment(), stdio: 'pipe' })
  const printed = { stdout: '', all: '' }
  child.stdout.setEncoding('utf8').on('data', (text) => {
    printed.stdout += text
    printed.all += text
  })
  child.stderr.setEncoding('utf8').on('data', (text) => (printed.all += text))
  return { child, closed: once(child, 'close'), printed }
}

/**
 * Under Vitest's NODE_ENV, `vite build` makes no production bundle, and under the variables of a
 * git hook, git works on this repository wherever it is run.
 */
export function userEnvironment() {
  const inherited = /^(NODE_ENV|TEST|VITEST.*|GIT_(DIR|WORK_TREE|INDEX_FILE))$/
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)))
}
