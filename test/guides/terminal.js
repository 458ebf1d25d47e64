// Runs the commands of a guide in a folder, with no shell.

import fs from 'node:fs'
import path from 'node:path'
import { onTestFinished } from 'vitest'
import { link, NAME } from '../compatibility/packed.js'
import { ours } from '../compatibility/tools.js'
import { freePort, node, nodeOutput, startServer, VITE } from '../support/commands.js'
import { install, npm as runNpm, ourVersionOf } from '../support/package.js'
import { packageRoot } from '../support/project.js'
import { TSC } from '../support/typescript.js'

/** How the guides name this package to npm. */
const CLONE = 'git+file:///path/to/the/clone'

const PROGRAMS = {
  node: [],
  tsc: [TSC],
  vite: [VITE],
  'typed-mustache': [`node_modules/${NAME}/dist/plugin/cli/main.js`],
}

/** The commands that keep running. */
const SERVER = /^(vite|vite preview|node .*\b(server|dev|hono)\.js)$/

/**
 * With a `tarball`, npm really installs, and takes that file for this package. Without one,
 * `npm install` links to the packages of this checkout, which is quicker.
 */
export function openTerminal(folder, { tarball } = {}) {
  const terminal = { folder, server: undefined, run, stop }
  const at = (file) => path.join(terminal.folder, file)
  const manifest = () => JSON.parse(fs.readFileSync(at('package.json'), 'utf8'))
  onTestFinished(stop)

  /** Gives what the command printed. A server is left running, in place of the one before it. */
  async function run(line) {
    const words = line.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"(.*)"$/, '$1'))
    const [program, ...args] = words
    if (program === 'npm') return npm(...args)
    if (program === 'npx') return run(args.join(' '))
    if (program === 'mkdir') return void fs.mkdirSync(at(args[0]))
    if (program === 'mv') return fs.renameSync(at(args[0]), at(args[1]))
    if (program === 'cd') return void (terminal.folder = at(args[0]))
    if (!PROGRAMS[program]) throw new Error(`No test can run this command: ${line}`)

    if (!SERVER.test(line)) return nodeOutput(terminal.folder, ...PROGRAMS[program], ...args)
    await stop()
    if (program === 'vite') args.push('--port', await freePort())
    terminal.server = await startServer(terminal.folder, ...PROGRAMS[program], ...args)
    return terminal.server.output()
  }

  async function npm(verb, ...args) {
    const names = args.filter((word) => !word.startsWith('-'))
    if (verb === 'run') return runScript(names[0])
    if (verb === 'install') return tarball ? installPacked(names) : linkPackages(names)
    if (verb === 'uninstall') return void names.map((name) => fs.rmSync(at(`node_modules/${name}`)))
    if (verb === 'create' && args[0] === 'vite@latest') {
      const options = args.slice(1).filter((word) => word !== '--')
      return node(terminal.folder, ours('create-vite/index.js'), ...options)
    }
    return runNpm(terminal.folder, verb, ...args)
  }

  async function runScript(name) {
    let printed = ''
    for (const line of manifest().scripts[name].split(' && ')) printed += await run(line)
    return printed
  }

  function installPacked(names) {
    const specs = names.map((name) => (name === CLONE ? tarball : ourVersionOf(name)))
    return install({ root: terminal.folder }, ...specs)
  }

  function linkPackages(names) {
    for (const spec of [...Object.keys(manifest().devDependencies ?? {}), ...names]) {
      const [name, target] = spec === CLONE ? [NAME, packageRoot] : [spec, ours(spec)]
      if (!fs.existsSync(target)) throw new Error(`Add ${name} to the development dependencies.`)
      if (!fs.existsSync(at(`node_modules/${name}`))) link(at(`node_modules/${name}`), target)
    }
  }

  async function stop() {
    await terminal.server?.stop()
  }

  return terminal
}
