// TypeScript maps a template again only when its own text changes. But which partial a name means,
// and what a template without `@model` needs, depend on other files.

import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { isFile } from '../../runtime/files/read.ts'
import { EXTENSION } from '../bundler/ids.ts'
import { includedBy } from '../link/link.ts'
import type { Host } from '../link/host.ts'
import { CONFIG_FILE, findRoot, resolveOptions } from '../options/resolve.ts'
import { absolute } from '../paths.ts'
import { findFiles } from './find-templates.ts'
import { Sources } from './projection/sources.ts'

export interface Inputs {
  /** The files to watch, whether they exist or not. The protocol takes no folders or globs. */
  files: string[]
  /** When this changes, every template is mapped again. An edit to a mere page leaves it alone. */
  fingerprint: string
}

export async function findInputs(root: string, host: Host): Promise<Inputs> {
  const templates = new Set(findFiles(root, [`**/*${EXTENSION}`]))
  const shared = new Set([absolute(root, CONFIG_FILE)])
  const tried = new Set<string>()
  const sourcesByRoot = new Map<string, Sources | undefined>()

  for (const path of templates) {
    const own = findRoot(posix.dirname(path))
    shared.add(absolute(own, CONFIG_FILE))
    if (!sourcesByRoot.has(own)) sourcesByRoot.set(own, sourcesAt(own))
    // A file that cannot be read gets its error if TypeScript asks for it.
    const loaded = await sourcesByRoot
      .get(own)
      ?.load(path)
      .catch(() => undefined)
    if (!loaded) continue
    for (const partial of includedBy(loaded.linked)) {
      templates.add(partial)
      shared.add(partial)
    }
  }

  const files = [...new Set([...templates, ...shared, ...tried])]
  const hash = createHash('sha256')
  for (const path of files) {
    hash.update(`\0${path} ${isFile(path)}\0`)
    if (shared.has(path) && isFile(path)) hash.update(readFileSync(path))
  }
  return { files, fingerprint: hash.digest('hex') }

  function sourcesAt(folder: string): Sources | undefined {
    try {
      return new Sources(resolveOptions(folder), { ...host, watchPath: (path) => tried.add(path) })
    } catch {
      // Each template under a faulty config file reports it.
      return undefined
    }
  }
}
