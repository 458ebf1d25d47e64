// The content mapper that TypeScript 7.1 starts, in `tsc --runExternalCode` and in the editor.

import { posix } from 'node:path'
import { createMessageConnection } from 'vscode-jsonrpc/node'
import type { TemplateError } from '../diagnostics/catalogue.ts'
import { reasonOf } from '../diagnostics/format.ts'
import { FileStore } from '../graph/file-store.ts'
import { TemplateGraph } from '../graph/graph.ts'
import type { Resolver } from '../graph/resolver.ts'
import { findRoot, resolveOptions } from '../options/resolve.ts'
import { absolute, EXTENSION } from '../paths.ts'
import { readTsconfigs, tsconfigResolver } from './check/tsconfigs.ts'
import { findInputs } from './mapper-inputs.ts'
import type { Role } from './projection/mapped-text.ts'
import { templateProjection } from './projection/template.ts'
import { specifier } from './projection/specifiers.ts'
import { noteUnread, UNREAD_BY_MAPPER } from './unread-options.ts'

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

const resolvers = new Map<string, Resolver>()
const stores = new Map<string, FileStore>()
const connection = createMessageConnection(process.stdin, process.stdout)

connection.onRequest('initialize', () => ({
  positionEncoding: 'utf-16',
  diagnosticSource: 'mustache',
}))
connection.onRequest('openProject', openProject)
connection.onRequest(
  'closeProject',
  ({ projectHandle }: Handle) => void resolvers.delete(projectHandle),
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
  const resolver = resolverFor(tsconfig)
  resolvers.set(projectHandle, resolver)
  const graphs = new Map<string, TemplateGraph>()
  const graphAt = (root: string): TemplateGraph =>
    graphs.get(root) ?? graphs.set(root, newGraph(root)).get(root)!
  const { files, fingerprint } = await findInputs(
    findRoot(posix.dirname(tsconfig)),
    graphAt,
    resolver,
  )
  return { configIdentity: fingerprint, watchedFiles: files }
}

/**
 * TypeScript does not say which files have changed, so each request gets a new graph that resolves
 * names again. The graphs share a store, so a file that has not changed is not parsed again.
 */
function newGraph(root: string): TemplateGraph {
  if (!stores.has(root)) stores.set(root, new FileStore(root))
  return new TemplateGraph(resolveOptions(root), stores.get(root))
}

function resolverFor(tsconfig: string): Resolver {
  try {
    return tsconfigResolver(readTsconfigs(tsconfig))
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
  let graph: TemplateGraph
  try {
    graph = newGraph(findRoot(posix.dirname(path)))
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
  graph.override(path, text)
  const linked = await graph.load(path, resolvers.get(projectHandle) ?? {})
  const importPartial = (partial: string): string | undefined =>
    partial.endsWith(EXTENSION) ? specifier(path, partial) : undefined
  const code = templateProjection(linked, { reader: 'tsc', importPartial })

  const mappings = code.mappings.map(({ generated, original, role }) => {
    const own = code.text.slice(generated.start, generated.end)
    // Repairing a broken template closes its open tags, so a span may lie past the end of the real
    // text.
    const start = Math.min(original.start, text.length)
    const real = text.slice(start, original.end)
    const kind = own === real ? VERBATIM : ATOM
    return [generated.start, own.length, start + shift, real.length, kind, FEATURES[role]]
  })
  const diagnostics = linked.error && [
    toDiagnostic(noteUnread(linked.error, UNREAD_BY_MAPPER), shift),
  ]
  return { text: code.text, extension: '.ts', mappings, diagnostics }
}

function toDiagnostic(error: TemplateError, shift: number): object {
  const { start = 0, end = 0 } = error
  return {
    messageText: `${error.code}: ${reasonOf(error)}`,
    start: start + shift,
    length: end - start,
    code: 1,
  }
}
