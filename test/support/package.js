// The package as users receive it. Packing rebuilds dist/, which other tests are reading, so all of
// this works on a copy of the working tree.

import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { node, run } from './commands.js'
import { createProject, packageRoot } from './project.js'

/** From git, npm first installs every development dependency, and then builds. */
export const INSTALL_TIMEOUT = 240_000

const NOT_SOURCE = new Set(['.git', 'node_modules', 'dist'])

/** Runs `npm pack`. Gives `{ spec, remove() }`, where `spec` is what `npm install` takes. */
export function packTarball() {
  return fromCopy(async (copy) => {
    fs.symlinkSync(path.join(packageRoot, 'node_modules'), copy.path('node_modules'), 'junction')
    await npm(copy.root, 'pack')
    return copy.path(fs.readdirSync(copy.root).find((name) => name.endsWith('.tgz')))
  })
}

/** Commits the working tree to a new repository. Gives `{ spec, remove() }` too. */
export function commitToRepository() {
  return fromCopy(async (copy) => {
    const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgSign=false']
    const git = (...args) => run(copy.root, 'git', [...settings.flatMap((s) => ['-c', s]), ...args])
    await git('init')
    await git('add', '--all')
    await git('commit', '--no-verify', '--message', 'Working tree')
    return `git+${pathToFileURL(copy.root)}`
  })
}

/** Like `createProject`, with nothing linked: it has only what a test installs. */
export function createEmptyProject(files) {
  const project = createProject(files)
  fs.rmSync(project.path('node_modules'), { recursive: true })
  return project
}

export function install(project, ...specs) {
  return npm(project.root, 'install', '--save-dev', '--prefer-offline', '--no-audit', ...specs)
}

/** The spec of the version that this checkout has, and that npm therefore has in its cache. */
export function ourVersionOf(name) {
  const manifest = path.join(packageRoot, 'node_modules', name, 'package.json')
  return `${name}@${JSON.parse(fs.readFileSync(manifest, 'utf8')).version}`
}

async function fromCopy(prepare) {
  const copy = createEmptyProject()
  try {
    const isSource = (file) => !NOT_SOURCE.has(path.basename(file)) && !file.endsWith('.tgz')
    fs.cpSync(packageRoot, copy.root, { recursive: true, filter: isSource })
    return { spec: await prepare(copy), remove: copy.remove }
  } catch (error) {
    copy.remove()
    throw error
  }
}

/** On Windows `npm` is a script that only a shell can start, so prefer the file behind it. */
export function npm(cwd, ...args) {
  const cli = process.env.npm_execpath
  return cli?.endsWith('npm-cli.js') ? node(cwd, cli, ...args) : run(cwd, 'npm', args)
}
