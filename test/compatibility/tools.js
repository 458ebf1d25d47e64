// What cannot be a development dependency: each has a command that would take the place of the
// `vite`, `rollup` or `node` of our own scripts, or is only of use beside one that has.

import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { install } from '../support/package.js'
import { packageRoot } from '../support/project.js'

const SPECS = [
  '@vitejs/plugin-vue@6.1.2',
  'node@22.23.3',
  'pnpm@10.34.10',
  'rollup-5@npm:rollup@5.0.4',
  'vite@7.3.8',
  'vue@3.5.48',
]

const key = createHash('sha256').update(SPECS.join()).digest('hex').slice(0, 8)
const folder = path.join(packageRoot, 'node_modules/.cache', `compatibility-${key}`)

/** A path in the node_modules of the tools, and one in ours. */
export const tool = (name) => path.join(folder, 'node_modules', name)
export const ours = (name) => path.join(packageRoot, 'node_modules', name)

export const NEWER_NODE = tool(`node/bin/node${process.platform === 'win32' ? '.exe' : ''}`)

/** They are kept for later runs, since Node alone is nearly 200 MB. */
export async function installTools() {
  const done = path.join(folder, 'installed')
  if (fs.existsSync(done)) return
  fs.rmSync(folder, { recursive: true, force: true })
  fs.mkdirSync(folder, { recursive: true })
  fs.writeFileSync(path.join(folder, 'package.json'), '{}')
  await install({ root: folder }, ...SPECS)
  fs.writeFileSync(done, '')
}
