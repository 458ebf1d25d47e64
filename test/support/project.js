import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const packageRoot = fileURLToPath(new URL('../..', import.meta.url))

/**
 * A user's project in a temporary folder, with this package linked into it. `files` maps paths to
 * text or bytes, and `packages` maps further names in its node_modules to names in ours.
 */
export function createProject(files = {}, packages = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'typed-mustache-test-')))
  const project = {
    root,
    path: (file) => path.join(root, file),
    read: (file) => fs.readFileSync(project.path(file), 'utf8'),
    write(changes) {
      for (const [file, content] of Object.entries(changes)) {
        fs.mkdirSync(path.dirname(project.path(file)), { recursive: true })
        fs.writeFileSync(project.path(file), content)
      }
    },
    remove: () => fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 }),
  }

  function link(name, target) {
    const place = project.path(`node_modules/${name}`)
    fs.mkdirSync(path.dirname(place), { recursive: true })
    fs.symlinkSync(target, place, 'junction')
  }
  link('vite-plugin-typed-mustache', packageRoot)
  for (const [name, ours] of Object.entries(packages)) {
    link(name, path.join(packageRoot, 'node_modules', ours))
  }
  project.write({ 'package.json': '{ "type": "module" }\n', ...files })
  return project
}
