// TypeScript 7, which runs in a process of its own.

import type * as Fs from 'typescript/fs'
import type * as Api from 'typescript/sync'
import type { Compiler, Diagnostic, OverlayFiles } from './typescript.ts'

/** `fs` is absent in 7.0, whose callbacks are optional and whose snapshots are made by another method. */
export function nativeCompiler({ API }: typeof Api, fs: typeof Fs | undefined): Compiler {
  return (job, files) => {
    const api = new API({ fs: fs ? withFallbacks(files, fs) : (files as never) })
    try {
      const open = fs
        ? api.createSnapshot
        : (api as unknown as Record<string, typeof api.createSnapshot>).updateSnapshot!
      const { program } = open
        .call<unknown, [object], Api.Snapshot>(api, { openProjects: [job.tsconfig] })
        .getProjects()[0]!

      // One request for all files lets TypeScript use every core. 7.0 takes one file at a time.
      const batches = !job.only ? [undefined] : fs && job.only.length ? [job.only] : job.only
      const malformed = batches.flatMap((batch) => program.getSyntacticDiagnostics(batch))
      const firstByFile = new Map(malformed.toReversed().map((one) => [one.fileName, one]))
      const diagnostics = [
        ...program.getConfigFileParsingDiagnostics(),
        ...program.getProgramDiagnostics(),
        ...firstByFile.values(),
        ...batches
          .flatMap((batch) => program.getSemanticDiagnostics(batch))
          .filter((one) => !firstByFile.has(one.fileName)),
      ]
      return { diagnostics: diagnostics.map(convert), files: program.getSourceFileNames() }
    } finally {
      api.close()
    }
  }
}

function withFallbacks(files: OverlayFiles, { serverFS }: typeof Fs): Fs.FileSystemCallbacks {
  return {
    fileExists: (path) => files.fileExists(path) ?? serverFS.useOS,
    readFile(path) {
      const text = files.readFile(path)
      return text === undefined ? serverFS.useOS : (text ?? undefined)
    },
    directoryExists: serverFS.useOS,
    getAccessibleEntries: serverFS.useOS,
    realpath: serverFS.useOS,
    stat: serverFS.useOS,
    writeFile: serverFS.useOS,
    removeFile: serverFS.useOS,
  }
}

function convert(diagnostic: Api.Diagnostic): Diagnostic {
  const { fileName, pos, end, code } = diagnostic
  return {
    file: fileName,
    start: Math.max(0, pos),
    end: Math.max(0, end),
    code,
    message: flatten(diagnostic, '\n  '),
  }
}

function flatten({ text, messageChain = [] }: Api.Diagnostic, indent: string): string {
  return [text, ...messageChain.map((next) => flatten(next, indent + '  '))].join(indent)
}
