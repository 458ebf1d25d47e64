// The content mapper that TypeScript 7.1 starts, in `tsc --runExternalCode` and in the editor.

import { posix } from 'node:path'
import { createMessageConnection } from 'vscode-jsonrpc/node'
import type { TemplateError } from '../../runtime/errors.ts'
import { partsOf } from '../error-parts.ts'
import { EXTENSION } from '../bundler/ids.ts'
import type { Host } from '../link/host.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { findRoot, resolveOptions } from '../options/resolve.ts'
import { absolute } from '../paths.ts'
import { hostOf, readTsconfigs } from './check/tsconfigs.ts'
import { findInputs } from './mapper-inputs.ts'
import type { Role } from './projection/mapped-text.ts'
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
  code: 0,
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

async function openProject({
  projectHandle,
  configFileName,
}: Handle & { configFileName: string }): Promise<object> {
  if (!configFileName) return { configIdentity: 'none' }
  const tsconfig = absolute(configFileName)
  const host = hostFor(tsconfig)
  hosts.set(projectHandle, host)
  const { files, fingerprint } = await findInputs(findRoot(posix.dirname(tsconfig)), host)
  return { configIdentity: fingerprint, watchedFiles: files }
}

function hostFor(tsconfig: string): Host {
  try {
    return hostOf(readTsconfigs(tsconfig))
  } catch {
    // TypeScript reports a faulty tsconfig itself, and goes on with the rest of it.
    return {}
  }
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

  const mappings = code.mappings.map(({ generated, original, role }) => {
    const own = code.text.slice(generated.start, generated.end)
    // A repaired template may be longer than the real one.
    const start = Math.min(original.start, text.length)
    const real = text.slice(start, original.end)
    const kind = own === real ? VERBATIM : ATOM
    return [generated.start, own.length, start + shift, real.length, kind, FEATURES[role]]
  })
  const diagnostics = loaded.error && [toDiagnostic(loaded.error, text, shift)]
  return { text: code.text, extension: '.ts', mappings, diagnostics }
}

function toDiagnostic(error: TemplateError, text: string, shift: number): object {
  const { start, end, cause } = partsOf(error, text)
  return {
    messageText: `${error.code}: ${cause}`,
    start: start + shift,
    length: end - start,
    code: 1,
  }
}
