// Vite's dependency scanner reads a page's file, and would miss the scripts that its layout names.

import { posix } from 'node:path'
import { isRelative } from '../../../runtime/files/partial-paths.ts'
import { quoted } from '../../generate/literal.ts'
import type { TemplateGraph } from '../../graph/graph.ts'
import { reachableFrom } from '../../graph/template.ts'
import { absolute, fromRoot } from '../../paths.ts'

const MODULE_SCRIPT = /<script\b(?=[^>]*\btype=["']?module)([^>]*)>(.*?)<\/script/gis

/** A module that imports what the page's module scripts import. Gives nothing for other HTML. */
export async function scanPage(graph: TemplateGraph, path: string): Promise<string | undefined> {
  if (!graph.options.isPage(path)) return undefined
  const imports = [...reachableFrom([await graph.load(path, {})])].flatMap((template) => {
    const scripts = template.tree.source.text.replace(/<!--.*?-->/gs, '').matchAll(MODULE_SCRIPT)
    return Array.from(scripts, ([, attributes, code]) => namedBy(attributes!, code!))
      .flat()
      .filter((name) => !/[{}]|^(\w+:)?\/\//.test(name))
      .map((name) =>
        isRelative(name)
          ? `./${fromRoot(posix.dirname(path), absolute(posix.dirname(template.path), name))}`
          : name,
      )
  })
  return imports.map((name) => `import ${quoted(name)}\n`).join('') + 'export {}'
}

function namedBy(attributes: string, code: string): string[] {
  const [, source] = /\bsrc=["']?([^\s"']+)/i.exec(attributes) ?? []
  if (source) return [source.replace(/^(?=\w)(?!\w+:)/, './')]
  return Array.from(
    code.matchAll(/(?:\bfrom|\bimport)\s*\(?\s*["']([^"'\n]+)/g),
    ([, name]) => name!,
  )
}
