import fs from 'node:fs'
import path from 'node:path'
import { packageRoot } from '../support/project.js'

/** The path in the environment variable, else the program from `.ci/install`, else the one on PATH. */
function findProgram(name, variable) {
  const installed = path.join(packageRoot, 'node_modules/.cache', name, 'bin')
  const folders = [installed, ...(process.env.PATH?.split(path.delimiter) ?? [])]
  return (
    process.env[variable] ?? folders.map((folder) => path.resolve(folder, name)).find(fs.existsSync)
  )
}

export const CODE_SERVER = findProgram('code-server', 'CODE_SERVER_PATH')
export const NVIM = findProgram('nvim', 'NVIM_PATH')
