import fs from 'node:fs'
import path from 'node:path'
import { createProject, packageRoot } from './project.js'

/** A project that holds `playground/`, our `vite.config.ts` and `files`, for a test to change. */
export function copyPlayground(files = {}) {
  const project = createProject({}, { vite: 'vite', vitest: 'vitest' })
  for (const name of ['playground', 'vite.config.ts']) {
    fs.cpSync(path.join(packageRoot, name), project.path(name), {
      recursive: true,
      filter: (file) => path.basename(file) !== 'dist',
    })
  }
  project.write(files)
  return project
}
