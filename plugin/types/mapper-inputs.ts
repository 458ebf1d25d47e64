// TypeScript maps a template again only when its own text changes. But which partial a name means,
// and what a template without `@model` needs, depend on other files.

import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { isFile } from '../../runtime/files/read.ts'
import type { TemplateGraph } from '../graph/graph.ts'
import type { Resolver } from '../graph/resolver.ts'
import { CONFIG_FILE, findRoot } from '../options/resolve.ts'
import { findFiles } from '../options/globs.ts'
import { absolute, EXTENSION } from '../paths.ts'

export interface Inputs {
  /** The files to watch, whether they exist or not. The protocol takes no folders or globs. */
  files: string[]
  /**
   * TypeScript maps every template again when this changes. It covers the text of partials and config
   * files, so an edit to a template that nothing includes leaves it as it is.
   */
  fingerprint: string
}

export async function findInputs(
  root: string,
  graphAt: (root: string) => TemplateGraph,
  resolver: Resolver,
): Promise<Inputs> {
  const templates = new Set(findFiles(root, [`**/*${EXTENSION}`]))
  const versions = new Map<string, string | undefined>()
  const configs = new Set([absolute(root, CONFIG_FILE)])
  const tried = new Set<string>()

  for (const path of templates) {
    const own = findRoot(posix.dirname(path))
    configs.add(absolute(own, CONFIG_FILE))
    try {
      const { partials, dynamicPartials, lookedAt } = await graphAt(own).load(path, resolver)
      for (const partial of [...partials.values(), ...dynamicPartials.values()]) {
        templates.add(partial.path)
        versions.set(partial.path, partial.parsed.version)
      }
      for (const candidate of lookedAt.paths) tried.add(candidate)
    } catch {
      // A faulty config file, or a file that cannot be read, is reported when TypeScript asks for the template.
    }
  }

  const files = [...new Set([...templates, ...configs, ...tried])]
  const hash = createHash('sha256')
  for (const path of files) {
    hash.update(`\0${path} ${isFile(path)} ${versions.get(path)}\0`)
    if (configs.has(path) && isFile(path)) hash.update(readFileSync(path))
  }
  return { files, fingerprint: hash.digest('hex') }
}
