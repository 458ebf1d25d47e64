// The one module that all templates share under `reread`. It holds the options.

import { quoted } from '../generate/literal.ts'
import type { Resolver } from '../graph/resolver.ts'
import { findModule, findMustacheJs } from '../graph/resolve-module.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { runtimeFile } from '../package-files.ts'

export const REREADER = 'virtual:typed-mustache/rereader'

export async function rereaderModule(
  options: ResolvedOptions,
  resolver: Resolver,
): Promise<string> {
  const { root, preserveSymlinks, partialDirs, partialAliases, missingPartials } = options
  const { strict, lambdas, transforms } = options
  const lines = [
    `import * as runtime from ${quoted(runtimeFile('generated'))}`,
    `import { Rereader } from ${quoted(runtimeFile('generated-node'))}`,
  ]
  const fields = [
    `...${JSON.stringify({ root, preserveSymlinks, partialDirs, partialAliases, missingPartials, strict, lambdas, transforms })}`,
    `minify: ${options.minify}`,
    `contextual: ${options.escape === 'contextual'}`,
  ]

  async function link(name: string, from: string | undefined, field: string): Promise<void> {
    const path = from && (await findModule(from, root, resolver))
    if (!path) return
    lines.push(`import ${name} from ${quoted(path)}`)
    fields.push(field)
  }
  await link('formatter', options.formatter, 'formatter')

  if (options.engine !== 'mustache.js') fields.push('engine: runtime.interpretWritable')
  else {
    const engine =
      'engine: (text, unit) => runtime.withMustacheJs(mustacheJs, text, unit), vet: runtime.assertSupported'
    await link('mustacheJs', findMustacheJs(root), engine)
  }
  return [...lines, `export default new Rereader({ ${fields.join(', ')} })`].join('\n')
}
