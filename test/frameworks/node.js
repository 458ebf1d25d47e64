import fs from 'node:fs'
import path from 'node:path'

const INSTALLED = path.join(import.meta.dirname, '../../node_modules/.cache/node-24/bin/node')

/** This Node if it is 24 or later, else the one from `.ci/install`, else undefined. */
export const NODE =
  parseInt(process.versions.node) >= 24 ? process.execPath : [INSTALLED].find(fs.existsSync)
