// TypeScript 7, through its API. Version 7.0 has other names for some of the calls.

import type { Node, SourceFile } from 'typescript/ast'
import type * as Api from 'typescript/async'
import type { OverlayFiles } from '../../types/check/job.ts'
import { nativeFindings, startNative, type NativeModules } from '../../types/check/native.ts'
import {
  signatureOf,
  unquoted,
  type Description,
  type FileChanges,
  type FileSpan,
  type Program,
  type Service,
  type Suggestion,
} from './service.ts'

/** By the number of a completion's kind in the Language Server Protocol. */
const KINDS: Record<number, Suggestion['kind']> = {
  2: 'function',
  3: 'function',
  5: 'property',
  10: 'property',
  7: 'type',
  8: 'type',
  13: 'type',
  9: 'module',
  17: 'module',
  19: 'module',
}

/** `TypeFormatFlags.InTypeAlias`, which version 7.0 does not export. */
const IN_TYPE_ALIAS = 1 << 23

export function nativeService(modules: NativeModules, overlay: OverlayFiles): Service {
  const api = startNative(modules, overlay)
  const opened = new Set<string>()
  let snapshot: Api.Snapshot | undefined
  let pending: FileChanges[] = []

  function update(openProjects: string[]): Promise<Api.Snapshot> {
    const all = (kind: keyof FileChanges): string[] => pending.flatMap((changes) => changes[kind])
    const changes = { changed: all('changed'), created: all('created'), deleted: all('deleted') }
    pending = []
    if (!modules.fs) {
      const old = api as unknown as { updateSnapshot(params: object): Promise<Api.Snapshot> }
      return old.updateSnapshot({ openProjects, fileChanges: changes })
    }
    if (!snapshot) return api.createSnapshot({ openProjects })
    return snapshot.update({ openProjects, fileNotifications: changes, ensurePrograms: true })
  }

  return {
    notify: (changes) => void pending.push(changes),
    async program(tsconfig) {
      if (pending.length || !opened.has(tsconfig)) {
        const previous = snapshot
        snapshot = await update(opened.has(tsconfig) ? [] : [tsconfig])
        opened.add(tsconfig)
        await previous?.dispose()
      }
      const project = snapshot!.getProjects().find((one) => one.configFileName === tsconfig)
      return programOf(modules, project!)
    },
  }
}

function programOf(modules: NativeModules, project: Api.Project): Program {
  const { SymbolFlags } = modules.api
  const { program, checker } = project
  const language = project.languageService ?? (checker as unknown as Api.LanguageService)

  async function symbolAt(file: string, offset: number): Promise<Api.Symbol | undefined> {
    if (!(await program.getSourceFileMetadata(file))) return undefined
    const symbol = await checker.getSymbolAtPosition(file, offset)
    return symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  }

  async function describe(symbol: Api.Symbol): Promise<Description> {
    const isType = symbol.flags & SymbolFlags.Type
    const type = await (isType
      ? checker.getDeclaredTypeOfSymbol(symbol)
      : checker.getTypeOfSymbol(symbol))
    const text = await checker.typeToString(type, undefined, isType && IN_TYPE_ALIAS)
    return {
      signature: signatureOf(symbol.name, text, !!isType),
      documentation: await symbol.getDocumentationComment(checker),
    }
  }

  async function nodesOf(handles: readonly Api.NodeHandle[]): Promise<Node[]> {
    const nodes = await Promise.all(handles.map((handle) => handle.resolve(project)))
    return nodes.filter((node) => node !== undefined)
  }

  return {
    files: () => program.getSourceFileNames(),
    diagnostics: (files) => nativeFindings(modules, program, files, true),
    async describe(file, offset, suggestion) {
      const list =
        suggestion !== undefined &&
        (await language.getCompletionsAtPosition(file, offset, { includeSymbol: true }))
      const symbol = list
        ? list.entries.find(({ name }) => name === suggestion)?.symbol
        : await symbolAt(file, offset)
      return symbol && describe(symbol)
    },
    async suggestions(file, offset) {
      const list = await language.getCompletionsAtPosition(file, offset)
      return (list?.entries ?? []).map(({ name, kind = 0 }) => ({
        name,
        kind: KINDS[kind] ?? 'other',
      }))
    },
    async declarations(file, offset) {
      const declarations = await nodesOf((await symbolAt(file, offset))?.declarations ?? [])
      return declarations.map((declaration) => {
        const { name } = declaration as Named
        return name
          ? spanOf(name)
          : { file: declaration.getSourceFile().fileName, start: 0, end: 0 }
      })
    },
    async occurrences(file, offset) {
      const source = await program.getSourceFile(file)
      if (!source) return []
      const entries = await language.getReferencedSymbolsForNode(nodeAt(source, offset), offset)
      const nodes = await nodesOf(entries.flatMap(({ references }) => references))
      return nodes.map((node) => ({ ...spanOf(node), isShorthand: isShorthand(node, modules) }))
    },
  }
}

type Named = Node & { name?: Node; propertyName?: Node }

function nodeAt(source: SourceFile, offset: number): Node {
  const innermost = (node: Node): Node =>
    node.forEachChild((child) =>
      child.getStart(source) <= offset && offset < child.end ? innermost(child) : undefined,
    ) ?? node
  return innermost(source)
}

function spanOf(node: Node): FileSpan {
  const source = node.getSourceFile()
  return unquoted(source.fileName, source.text, node.getStart(source), node.end)
}

function isShorthand({ parent, end }: Node, { ast: { SyntaxKind } }: NativeModules): boolean {
  const { kind, name, propertyName } = parent as Named
  if (name?.end !== end) return false
  return (
    kind === SyntaxKind.ShorthandPropertyAssignment ||
    (kind === SyntaxKind.BindingElement && !propertyName)
  )
}
