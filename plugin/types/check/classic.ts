// TypeScript 5 and 6.

import { posix } from 'node:path'
import type TypeScript from 'typescript-5'
import type { Compiler, TypeScriptFinding } from './job.ts'

export function classicCompiler(ts: typeof TypeScript): Compiler {
  // Under the dev server, parsing the libraries again would be most of each check.
  const parsed = new Map<string, TypeScript.SourceFile>()

  return (job, files) => {
    const fileExists = (path: string): boolean => files.fileExists(path) ?? ts.sys.fileExists(path)
    const readFile = (path: string): string | undefined => {
      const text = files.readFile(path)
      return text === undefined ? ts.sys.readFile(path) : (text ?? undefined)
    }
    const json = ts.readJsonConfigFile(job.tsconfig, readFile)
    const folder = posix.dirname(job.tsconfig)
    const config = ts.parseJsonSourceFileConfigFileContent(
      json,
      { ...ts.sys, fileExists, readFile },
      folder,
      undefined,
      job.tsconfig,
    )
    const settings = JSON.stringify(config.options)

    const host = {
      ...ts.createCompilerHost(config.options),
      fileExists,
      readFile,
      // As in an editor, and in TypeScript 7's API: a referenced project need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
    }
    host.getSourceFile = (path, language) => {
      const text = readFile(path)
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
    const wanted =
      job.only?.flatMap((path) => program.getSourceFile(path) ?? []) ?? program.getSourceFiles()
    const diagnostics = [
      ...config.errors,
      ...program.getOptionsDiagnostics(),
      ...wanted.flatMap((file) => {
        const malformed = program.getSyntacticDiagnostics(file)
        return malformed.length ? malformed.slice(0, 1) : program.getSemanticDiagnostics(file)
      }),
    ]
    return {
      diagnostics: diagnostics.map(convert),
      files: program.getSourceFiles().map((file) => file.fileName),
    }
  }

  function convert({
    file,
    start = 0,
    length = 0,
    code,
    messageText,
  }: TypeScript.Diagnostic): TypeScriptFinding {
    const message = ts.flattenDiagnosticMessageText(messageText, '\n')
    return { file: file?.fileName, start, end: start + length, code, message }
  }
}
