// TypeScript 5 and 6, through their language service.

import type TypeScript from 'typescript-5'
import { classicFiles, classicFindings, parseConfig } from '../../types/check/classic.ts'
import type { OverlayFiles } from '../../types/check/job.ts'
import {
  signatureOf,
  unquoted,
  type Description,
  type Program,
  type Service,
  type Suggestion,
} from './service.ts'

type Module = typeof TypeScript

/** The service reads this hook, although its types do not list it. */
type Host = TypeScript.LanguageServiceHost & { useSourceOfProjectReferenceRedirect(): boolean }

const KINDS: Record<string, Suggestion['kind']> = {
  property: 'property',
  getter: 'property',
  method: 'function',
  function: 'function',
  class: 'type',
  enum: 'type',
  interface: 'type',
  type: 'type',
  directory: 'module',
  script: 'module',
  module: 'module',
}

export function classicService(ts: Module, overlay: OverlayFiles): Service {
  const files = classicFiles(ts, overlay)
  const registry = ts.createDocumentRegistry()
  const versions = new Map<string, number>()
  const opened = new Map<string, Opened>()
  /** A service asks for the text of every file after each edit. */
  const texts = new Map<string, string | undefined>()
  let version = 0

  function open(tsconfig: string): Opened {
    texts.clear()
    const config = parseConfig(ts, tsconfig, files)
    const host: Host = {
      ...ts.sys,
      ...files,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getProjectVersion: () => String(version),
      getCompilationSettings: () => config.options,
      getProjectReferences: () => config.projectReferences,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => config.fileNames,
      getScriptVersion: (path) => String(versions.get(path)),
      getScriptSnapshot(path) {
        const text = texts.get(path) ?? files.readFile(path)
        texts.set(path, text)
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text)
      },
      useSourceOfProjectReferenceRedirect: () => true,
    }
    return { config, service: ts.createLanguageService(host, registry), isStale: false }
  }

  return {
    notify({ changed, created, deleted }) {
      version++
      for (const path of [...changed, ...created, ...deleted]) {
        versions.set(path, version)
        texts.delete(path)
      }
      // A service keeps its list of files, and what each import has resolved to.
      for (const [tsconfig, one] of opened)
        one.isStale ||= created.length + deleted.length > 0 || changed.includes(tsconfig)
    },
    async program(tsconfig) {
      const old = opened.get(tsconfig)
      if (old?.isStale !== false) {
        opened.set(tsconfig, open(tsconfig))
        // The new service takes the parsed files from the registry before the old one lets them go.
        opened.get(tsconfig)!.service.getProgram()
        old?.service.dispose()
      }
      return programOf(ts, opened.get(tsconfig)!)
    },
  }
}

interface Opened {
  config: TypeScript.ParsedCommandLine
  service: TypeScript.LanguageService
  isStale: boolean
}

function programOf(ts: Module, { config, service }: Opened): Program {
  const program = service.getProgram()!
  const checker = program.getTypeChecker()

  function nodeAt(file: string, offset: number): TypeScript.Node | undefined {
    const innermost = (node: TypeScript.Node): TypeScript.Node =>
      ts.forEachChild(node, (child) =>
        child.getStart() <= offset && offset < child.end ? innermost(child) : undefined,
      ) ?? node
    const source = program.getSourceFile(file)
    return source && innermost(source)
  }

  function suggestedAt(file: string, offset: number, name: string): TypeScript.Symbol | undefined {
    // The service gives no symbol for a completion inside a string, as in `holder["name"]`.
    const parent = nodeAt(file, offset)?.parent
    return parent && ts.isElementAccessExpression(parent)
      ? checker.getTypeAtLocation(parent.expression).getProperty(name)
      : service.getCompletionEntrySymbol(file, offset, name, undefined)
  }

  function symbolAt(file: string, offset: number): TypeScript.Symbol | undefined {
    const node = nodeAt(file, offset)
    const symbol = node && checker.getSymbolAtLocation(node)
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  }

  function describe(symbol: TypeScript.Symbol): Description {
    const isType = symbol.flags & ts.SymbolFlags.Type
    const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol)
    const text = checker.typeToString(type, undefined, isType && ts.TypeFormatFlags.InTypeAlias)
    return {
      signature: signatureOf(symbol.name, text, !!isType),
      documentation: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    }
  }

  return {
    files: async () => program.getSourceFiles().map(({ fileName }) => fileName),
    diagnostics: async (files) => classicFindings(ts, program, config, files),
    async describe(file, offset, suggestion) {
      const symbol =
        suggestion === undefined ? symbolAt(file, offset) : suggestedAt(file, offset, suggestion)
      return symbol && describe(symbol)
    },
    async suggestions(file, offset) {
      const list = program.getSourceFile(file) && service.getCompletionsAtPosition(file, offset, {})
      return (list?.entries ?? []).map(({ name, kind }) => ({ name, kind: KINDS[kind] ?? 'other' }))
    },
    async declarations(file, offset) {
      return (symbolAt(file, offset)?.declarations ?? []).map((declaration) => {
        const source = declaration.getSourceFile()
        const name = ts.getNameOfDeclaration(declaration)
        if (!name) return { file: source.fileName, start: 0, end: 0 }
        return unquoted(source.fileName, source.text, name.getStart(), name.end)
      })
    },
    async occurrences(file, offset) {
      if (!program.getSourceFile(file)) return []
      const preferences = { providePrefixAndSuffixTextForRename: true }
      const found = service.findRenameLocations(file, offset, false, false, preferences) ?? []
      return found.map(({ fileName, textSpan: { start, length }, prefixText, suffixText }) => ({
        file: fileName,
        start,
        end: start + length,
        isShorthand: /:/.test(prefixText ?? suffixText ?? ''),
      }))
    },
  }
}
