// Only generated code imports helpers, formatters and escapers. Unless the dependency scanner is
// shown them, Vite finds the packages that they use late, and reloads the page.

import { posix } from 'node:path'
import { isEscapeName } from '../../runtime/escaping/formats.ts'
import { isRelative } from '../../runtime/files/partial-paths.ts'
import { isFile } from '../../runtime/files/read.ts'
import { quoted } from '../generate/literal.ts'
import type { TemplateGraph } from '../graph/graph.ts'
import { modulePaths } from '../graph/resolve-module.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { absolute, fromRoot } from '../paths.ts'
import { findTemplates } from '../types/find-templates.ts'

export const SCAN_ENTRY: RegExp = /typed-mustache-scan\.js$/

/** The file does not exist. Its path makes the scanner resolve packages from the root. */
export function scanEntryPath({ root }: ResolvedOptions): string {
  return absolute(root, 'typed-mustache-scan.js')
}

export function scanEntry(graph: TemplateGraph): string {
  const { options } = graph
  const { root, helpers, formatter, escape } = options

  function importsOf(names: (string | undefined)[], folder: string): string[] {
    return names.flatMap((name) => {
      if (name === undefined || name === 'contextual' || isEscapeName(name)) return []
      const file = modulePaths(absolute(folder, name)).find(isFile)
      // The scanner follows no import that is an absolute path.
      if (file) return `import ${quoted(`./${fromRoot(root, file)}`)}`
      return isRelative(name) ? [] : `import ${quoted(name)}`
    })
  }

  const ofTemplates = findTemplates(options, []).flatMap((path) => {
    const own = graph.read(path).directives
    return importsOf([own.formatter?.text, own.escape?.text], posix.dirname(path))
  })
  return [...new Set([...importsOf([helpers, formatter, escape], root), ...ofTemplates])].join('\n')
}
