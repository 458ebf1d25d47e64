import fs from 'node:fs'
import path from 'node:path'
import { createProject, packageRoot } from './project.js'

const PACKAGES = ['vite', 'vitest', 'typescript', '@types/node']

/** A project that holds `playground/`, our `vite.config.ts` and `files`, for a test to change. */
export function copyPlayground(files = {}) {
  const project = createProject({}, Object.fromEntries(PACKAGES.map((name) => [name, name])))
  for (const name of ['playground', 'vite.config.ts']) {
    fs.cpSync(path.join(packageRoot, name), project.path(name), {
      recursive: true,
      filter: (file) => path.basename(file) !== 'dist',
    })
  }
  project.write(files)
  return project
}
