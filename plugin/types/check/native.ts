// TypeScript 7, which runs in a process of its own.

import { availableParallelism } from 'node:os'
import type * as Fs from 'typescript/fs'
import type * as Api from 'typescript/async'
import type { Checked, Compiler, TypeScriptFinding, Job, OverlayFiles } from './job.ts'

/**
 * Each process reads the whole program, so another process saves time only with this many files to
 * check.
 */
const FILES_PER_PROCESS = 150
const MAX_PROCESSES = 4

/**
 * `fs` is the module `typescript/fs`, which TypeScript 7.0 lacks. That version takes a partial set of
 * file callbacks, and has `updateSnapshot` in place of `createSnapshot`.
 */
export function nativeCompiler({ API }: typeof Api, fs: typeof Fs | undefined): Compiler {
  // Through the API, TypeScript checks on one core. So several processes share the files out.
  return async (job, files) => {
    const wanted = Math.ceil((job.only?.length ?? job.overlay.size) / FILES_PER_PROCESS)
    const count = Math.max(1, Math.min(wanted, availableParallelism(), MAX_PROCESSES))
    const shares = await Promise.all(
      Array.from({ length: count }, (_, index) => checkShare(job, files, index, count)),
    )
    return { diagnostics: shares.flatMap((share) => share.diagnostics), files: shares[0]!.files }
  }

  async function checkShare(
    job: Job,
    overlay: OverlayFiles,
    index: number,
    count: number,
  ): Promise<Checked> {
    const api = new API({ fs: fs ? withFallbacks(overlay, fs) : (overlay as never) })
    try {
      const open = fs
        ? api.createSnapshot
        : (api as unknown as Record<string, typeof api.createSnapshot>).updateSnapshot!
      const snapshot = await open.call<unknown, [object], Promise<Api.Snapshot>>(api, {
        openProjects: [job.tsconfig],
      })
      const { program } = snapshot.getProjects()[0]!
      const files = await program.getSourceFileNames()
      const own = (job.only ?? files.toSorted()).filter((_, position) => position % count === index)

      // TypeScript 7.0 gives the diagnostics of one file at a time. Later versions take a list.
      const batches = fs && own.length ? [own] : own
      const malformed = (
        await Promise.all(batches.map((batch) => program.getSyntacticDiagnostics(batch)))
      ).flat()
      const firstByFile = new Map(malformed.toReversed().map((one) => [one.fileName, one]))
      const semantic = (
        await Promise.all(batches.map((batch) => program.getSemanticDiagnostics(batch)))
      ).flat()
      const diagnostics = [
        ...(index ? [] : await program.getConfigFileParsingDiagnostics()),
        ...(index ? [] : await program.getProgramDiagnostics()),
        ...firstByFile.values(),
        ...semantic.filter((one) => !firstByFile.has(one.fileName)),
      ]
      return { diagnostics: diagnostics.map(convert), files }
    } finally {
      await api.close()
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

function convert(diagnostic: Api.Diagnostic): TypeScriptFinding {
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
