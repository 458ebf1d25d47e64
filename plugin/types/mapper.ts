// The content mapper that TypeScript 7.1 starts, in `tsc --runExternalCode` and in the editor.

import { createHash } from 'node:crypto'
import { statSync } from 'node:fs'
import { posix } from 'node:path'
import { createMessageConnection } from 'vscode-jsonrpc/node'
import { isFile } from '../../runtime/files/read.ts'
import { offsetOf } from '../../runtime/syntax/locate.ts'
import { EXTENSION } from '../bundler/ids.ts'
import type { Host } from '../link/host.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { CONFIG_FILE, findRoot, resolveOptions } from '../options/resolve.ts'
import { absolute } from '../paths.ts'
import { hostOf, readTsconfigs } from './check/tsconfigs.ts'
import { findFiles } from './find-templates.ts'
import type { Mapping, Role } from './projection/mapped-text.ts'
import { project } from './projection/project.ts'
import { Sources } from './projection/sources.ts'
import { specifier } from './projection/specifiers.ts'

// The numbers are those of `schemas/contentmapper.schema.json` in the typescript package.
const VERBATIM = 0
const ATOM = 1
const DEFINITION = 8
/** Hover, completion, definitions, references, highlights and rename. */
const NAVIGATION = 1 | 4 | DEFINITION | 16 | 64 | 128 | 256
const FEATURES: Record<Role, number> = {
  check: 0,
  link: DEFINITION,
  name: NAVIGATION,
  type: NAVIGATION,
}

const hosts = new Map<string, Host>()
const connection = createMessageConnection(process.stdin, process.stdout)

connection.onRequest('initialize', () => ({
  positionEncoding: 'utf-16',
  diagnosticSource: 'mustache',
}))
connection.onRequest('openProject', openProject)
connection.onRequest(
  'closeProject',
  ({ projectHandle }: Handle) => void hosts.delete(projectHandle),
)
connection.onRequest('transform', transform)
connection.listen()

interface Handle {
  projectHandle: string
}

/** Which partial a name means, and what an untyped template needs, depend on other files. */
function openProject({
  projectHandle,
  configFileName,
}: Handle & { configFileName: string }): object {
  hosts.set(projectHandle, hostOf(configFileName ? readTsconfigs(absolute(configFileName)) : []))
  if (!configFileName) return { configIdentity: 'none' }
  const root = findRoot(posix.dirname(absolute(configFileName)))
  const watchedFiles = [
    ...new Set([
      absolute(root, CONFIG_FILE),
      ...findFiles(root, [`**/${CONFIG_FILE}`, `**/*${EXTENSION}`]),
    ]),
  ]
  const hash = createHash('sha256')
  for (const path of watchedFiles.filter(isFile)) hash.update(`${path} ${statSync(path).mtimeMs}\n`)
  return { configIdentity: hash.digest('hex'), watchedFiles }
}

async function transform({
  projectHandle,
  fileName,
  content,
}: Handle & { fileName: string; content: string }): Promise<object> {
  const path = absolute(fileName)
  let options: ResolvedOptions
  try {
    options = resolveOptions(findRoot(posix.dirname(path)))
  } catch (error) {
    const diagnostics = [{ messageText: (error as Error).message, start: 0, length: 0, code: 1 }]
    return {
      text: 'export default null as any\nexport type $outline = any',
      extension: '.ts',
      diagnostics,
    }
  }

  const text = content.replace(/^\ufeff/, '')
  const shift = content.length - text.length
  const sources = new Sources(options, hosts.get(projectHandle) ?? {})
  const loaded = await sources.load(path, text)
  const importPartial = (partial: string): string | undefined =>
    partial.endsWith(EXTENSION) ? specifier(path, partial) : undefined
  const code = await project(loaded, sources, { editor: true, importPartial })

  function segment({ generated, original, role }: Mapping): number[][] {
    const own = code.text.slice(generated.start, generated.end)
    const isVerbatim = own === text.slice(original.start, original.end)
    // A repaired template ends in text that the real one lacks.
    if (original.start > text.length) return []
    const length =
      isVerbatim || role !== 'name' ? Math.min(original.end, text.length) - original.start : 0
    return [
      [
        generated.start,
        own.length,
        original.start + shift,
        length,
        isVerbatim ? VERBATIM : ATOM,
        FEATURES[role],
      ],
    ]
  }

  const { error } = loaded
  const diagnostics = error && [
    {
      messageText: error.message.slice(error.message.indexOf(`  ${error.code}: `) + 2),
      start: offsetOf(text, error) + shift,
      length: 0,
      code: 1,
    },
  ]
  return {
    text: code.text,
    extension: '.ts',
    mappings: code.mappings.flatMap(segment),
    diagnostics,
  }
}
