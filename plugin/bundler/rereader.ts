// The one module that all templates share under `reread`. It holds the options.

import { isEscapeName } from '../../runtime/escaping/formats.ts'
import { ESCAPERS } from '../compiler/links.ts'
import { quoted } from '../compiler/literal.ts'
import type { Host } from '../link/host.ts'
import { findModule, findMustacheJs } from '../link/modules.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { runtimeFile } from './package-files.ts'

export const REREADER = 'virtual:typed-mustache/rereader'

export async function rereaderModule(options: ResolvedOptions, host: Host): Promise<string> {
  const { root, partialDirs, partialAliases, missingPartials, strict, lambdas, escape } = options
  const lines = [
    `import * as runtime from ${quoted(runtimeFile('generated'))}`,
    `import { Rereader } from ${quoted(runtimeFile('generated-node'))}`,
  ]
  const fields = [
    `...${JSON.stringify({ root, partialDirs, partialAliases, missingPartials, strict, lambdas })}`,
  ]

  async function link(name: string, from: string | undefined, field: string): Promise<void> {
    const path = from && (await findModule(from, root, host))
    if (!path) return
    lines.push(`import ${name} from ${quoted(path)}`)
    fields.push(field)
  }
  await link('formatter', options.formatter, 'formatter')
  if (isEscapeName(escape)) fields.push(`escape: runtime.${ESCAPERS[escape]}`)
  else await link('escapeText', escape, 'escape: runtime.escapeWith(escapeText)')

  if (options.engine !== 'mustache.js') fields.push('engine: runtime.interpretWritable')
  else {
    const engine =
      'engine: (text, unit) => runtime.withMustacheJs(mustacheJs, text, unit), vet: runtime.assertSupported'
    await link('mustacheJs', findMustacheJs(root), engine)
  }
  return [...lines, `export default new Rereader({ ${fields.join(', ')} })`].join('\n')
}
