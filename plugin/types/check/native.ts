// TypeScript 7, which runs in a process of its own.

import { availableParallelism } from 'node:os'
import type * as Ast from 'typescript/ast'
import type * as Fs from 'typescript/fs'
import type * as Api from 'typescript/async'
import type { Checked, Compiler, TypeScriptFinding, Job, OverlayFiles } from './job.ts'

/**
 * Each process reads the whole program, so another process saves time only with this many files to
 * check.
 */
const FILES_PER_PROCESS = 150
const MAX_PROCESSES = 4

export interface NativeModules {
  api: typeof Api
  ast: typeof Ast
  /**
   * TypeScript 7.0 lacks this module. That version takes a partial set of file callbacks, and has
   * `updateSnapshot` in place of `createSnapshot`.
   */
  fs: typeof Fs | undefined
}

export function startNative({ api, fs }: NativeModules, overlay: OverlayFiles): Api.API {
  return new api.API({ fs: fs ? withFallbacks(overlay, fs) : (overlay as never) })
}

export function nativeCompiler(modules: NativeModules): Compiler {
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
    const api = startNative(modules, overlay)
    try {
      const open = modules.fs
        ? api.createSnapshot
        : (api as unknown as Record<string, typeof api.createSnapshot>).updateSnapshot!
      const snapshot = await open.call<unknown, [object], Promise<Api.Snapshot>>(api, {
        openProjects: [job.tsconfig],
      })
      const { program } = snapshot.getProjects()[0]!
      const files = await program.getSourceFileNames()
      const own = (job.only ?? files.toSorted()).filter((_, position) => position % count === index)
      return { diagnostics: await nativeFindings(modules, program, own, !index), files }
    } finally {
      await api.close()
    }
  }
}

/** The faults of the `wanted` files, after those of the configuration if `withConfig` is set. */
export async function nativeFindings(
  { fs }: NativeModules,
  program: Api.Program,
  wanted: readonly string[],
  withConfig: boolean,
): Promise<TypeScriptFinding[]> {
  // TypeScript 7.0 gives the diagnostics of one file at a time. Later versions take a list.
  const batches = fs && wanted.length ? [wanted] : wanted
  const malformed = (
    await Promise.all(batches.map((batch) => program.getSyntacticDiagnostics(batch)))
  ).flat()
  const firstByFile = new Map(malformed.toReversed().map((one) => [one.fileName, one]))
  const semantic = (
    await Promise.all(batches.map((batch) => program.getSemanticDiagnostics(batch)))
  ).flat()
  const diagnostics = [
    ...(withConfig ? await program.getConfigFileParsingDiagnostics() : []),
    ...(withConfig ? await program.getProgramDiagnostics() : []),
    ...firstByFile.values(),
    ...semantic.filter((one) => !firstByFile.has(one.fileName)),
  ]
  return diagnostics.map(convert)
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
