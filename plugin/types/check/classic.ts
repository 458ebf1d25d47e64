// TypeScript 5 and 6.

import { posix } from 'node:path'
import type TypeScript from 'typescript-5'
import type { Compiler, OverlayFiles, TypeScriptFinding } from './job.ts'

type Module = typeof TypeScript
type Files = Pick<TypeScript.System, 'fileExists' | 'readFile'>

export function classicCompiler(ts: Module): Compiler {
  // Under the dev server, parsing the libraries again would be most of each check.
  const parsed = new Map<string, TypeScript.SourceFile>()

  return (job, overlay) => {
    const files = classicFiles(ts, overlay)
    const config = parseConfig(ts, job.tsconfig, files)
    const settings = JSON.stringify(config.options)

    const host = {
      ...ts.createCompilerHost(config.options),
      ...files,
      // As in an editor, and in TypeScript 7's API: a referenced project need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
    }
    host.getSourceFile = (path, language) => {
      const text = files.readFile(path)
      if (text === undefined) return undefined
      const key = settings + path
      if (parsed.get(key)?.text !== text) parsed.set(key, ts.createSourceFile(path, text, language))
      return parsed.get(key)
    }

    const program = ts.createProgram({
      rootNames: config.fileNames,
      options: config.options,
      projectReferences: config.projectReferences,
      host,
    })
    const names = program.getSourceFiles().map((file) => file.fileName)
    return { diagnostics: classicFindings(ts, program, config, job.only ?? names), files: names }
  }
}

/** The overlay, and the disk behind it. */
export function classicFiles({ sys }: Module, overlay: OverlayFiles): Files {
  return {
    fileExists: (path) => overlay.fileExists(path) ?? sys.fileExists(path),
    readFile(path) {
      const text = overlay.readFile(path)
      return text === undefined ? sys.readFile(path) : (text ?? undefined)
    },
  }
}

export function parseConfig(ts: Module, path: string, files: Files): TypeScript.ParsedCommandLine {
  const json = ts.readJsonConfigFile(path, files.readFile)
  const host = { ...ts.sys, ...files }
  return ts.parseJsonSourceFileConfigFileContent(json, host, posix.dirname(path), undefined, path)
}

/** The faults of the configuration, and those of the `wanted` files. */
export function classicFindings(
  ts: Module,
  program: TypeScript.Program,
  config: TypeScript.ParsedCommandLine,
  wanted: readonly string[],
): TypeScriptFinding[] {
  const diagnostics = [
    ...config.errors,
    ...program.getOptionsDiagnostics(),
    ...wanted
      .flatMap((path) => program.getSourceFile(path) ?? [])
      .flatMap((file) => {
        const malformed = program.getSyntacticDiagnostics(file)
        return malformed.length ? malformed.slice(0, 1) : program.getSemanticDiagnostics(file)
      }),
  ]
  return diagnostics.map(({ file, start = 0, length = 0, code, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, '\n')
    return { file: file?.fileName, start, end: start + length, code, message }
  })
}
