// Each app in apps/ pins its framework in a package.json of its own. What npm installs for it is
// kept for later runs, since the four come to about 600 MB.

import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { createEmptyProject } from '../support/package.js'
import { packageRoot } from '../support/project.js'
import { npmInstall } from './programs.js'

const CACHE = path.join(packageRoot, 'node_modules/.cache')

/** A copy of an app and the templates in a temporary folder, with the tarball installed in it. */
export async function createApp(name, tarball) {
  const app = createEmptyProject()
  const copy = (from, to) =>
    fs.cpSync(path.join(import.meta.dirname, from), app.path(to), { recursive: true })
  try {
    copy(`apps/${name}`, '.')
    copy('templates', 'templates')
    const modules = await cachedInstall(name, app.read('package.json'))
    linkFiles(modules, app.path('node_modules'))
    fs.copyFileSync(path.join(modules, '../package-lock.json'), app.path('package-lock.json'))
    await npmInstall(app.root, tarball)
    return app
  } catch (error) {
    app.remove()
    throw error
  }
}

async function cachedInstall(name, manifest) {
  const key = createHash('sha256').update(manifest).digest('hex').slice(0, 8)
  const root = path.join(CACHE, `frameworks-${name}-${key}`)
  const done = path.join(root, 'installed')
  if (!fs.existsSync(done)) {
    fs.rmSync(root, { recursive: true, force: true })
    fs.mkdirSync(root, { recursive: true })
    fs.writeFileSync(path.join(root, 'package.json'), manifest)
    await npmInstall(root)
    fs.writeFileSync(done, '')
  }
  return path.join(root, 'node_modules')
}

/** Copies a folder by hard links. With a symbolic link, Vite would find the packages outside the app. */
function linkFiles(from, to) {
  fs.mkdirSync(to)
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    // npm rewrites this file in place, which would change the cached one too.
    if (entry.name === '.package-lock.json') continue
    const [source, target] = [from, to].map((folder) => path.join(folder, entry.name))
    if (entry.isDirectory()) linkFiles(source, target)
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target)
    else linkOrCopy(source, target)
  }
}

function linkOrCopy(source, target) {
  try {
    fs.linkSync(source, target)
  } catch {
    // A hard link cannot lead to another file system.
    fs.copyFileSync(source, target)
  }
}
