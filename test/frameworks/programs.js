// Runs a framework's commands on Node 24, and stops the processes that they start too.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { vi } from 'vitest'
import { freePort, userEnvironment } from '../support/commands.js'
import { NODE } from './node.js'

const HOST = '127.0.0.1'

/** No telemetry, and no look for a newer version. */
const OFFLINE = {
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  ASTRO_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  NO_UPDATE_NOTIFIER: '1',
  NUXT_TELEMETRY_DISABLED: '1',
}

/** Runs a script of the app to its end, and gives what it printed. A failure rejects with that. */
export function runIn(app, command) {
  return finish(launch(app.root, [NODE, ...command.split(' ')]))
}

/** Runs on Node 24 too, because npm leaves out optional packages whose `engines` do not fit. */
export function npmInstall(root, ...specs) {
  const command = ['npm', 'install', '--save-dev', '--prefer-offline', '--no-audit', ...specs]
  return finish(launch(root, command, userEnvironment()))
}

/** Starts a server on a free port, for which `command` may say `$PORT`. Gives `{ url, output(), stop() }`. */
export async function serve(app, command) {
  const env = { HOST, PORT: String(await freePort()) }
  const filled = command.replace(/\$(HOST|PORT)/g, (_, name) => env[name])
  const { child, closed, output } = launch(app.root, [NODE, ...filled.split(' ')], env)
  async function stop() {
    if (child.exitCode === null && !child.signalCode) process.kill(-child.pid, 'SIGKILL')
    await closed
  }

  const isListening = () => output().includes(`:${env.PORT}`)
  const settled = () => isListening() || child.exitCode !== null
  await vi.waitUntil(settled, { timeout: 90_000, interval: 50 }).catch(stop)
  if (!isListening()) throw new Error(`${filled} printed no URL:\n${output()}`)
  return { url: `http://${HOST}:${env.PORT}/`, output, stop }
}

async function finish({ child, closed, output }) {
  const [status] = await closed
  if (status === 0) return output()
  throw new Error(`${child.spawnargs.join(' ')} ended with ${status}:\n${output()}`)
}

function launch(cwd, [program, ...args], variables) {
  // Pass on little else: the frameworks change their logs when they detect CI or a test runner.
  const PATH = path.dirname(NODE) + path.delimiter + process.env.PATH
  const env = { HOME: process.env.HOME, ...variables, ...OFFLINE, PATH }
  const child = spawn(program, args, { cwd, env, detached: true })
  let printed = ''
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (printed += text))
  return { child, closed: once(child, 'close'), output: () => stripVTControlCharacters(printed) }
}
