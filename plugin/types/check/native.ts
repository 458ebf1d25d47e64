// TypeScript 7, which runs in a process of its own.

import { availableParallelism } from 'node:os'
import { setImmediate } from 'node:timers/promises'
import type * as Ast from 'typescript/ast'
import type * as Fs from 'typescript/fs'
import type * as Api from 'typescript/async'
import type { Compiler, TypeScriptFinding, OverlayFiles } from './job.ts'

/** Each checker works out the shared types anew, so another one saves time only with this many files. */
const FILES_PER_CHECKER = 150
const MAX_CHECKERS = 4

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

/**
 * Through the API, a project has one checker, which uses one core. So copies of the tsconfig share the
 * files out. They are opened in one process, which reads and parses each file once.
 */
export function nativeCompiler(modules: NativeModules): Compiler {
  return async (job, overlay) => {
    const wanted = Math.ceil((job.only?.length ?? job.overlay.size) / FILES_PER_CHECKER)
    const count = Math.max(1, Math.min(wanted, availableParallelism(), MAX_CHECKERS))
    const tsconfigs = Array.from({ length: count }, (_, index) =>
      index ? `${job.tsconfig}.${index}.json` : job.tsconfig,
    )
    const original = (path: string): string => (tsconfigs.includes(path) ? job.tsconfig : path)
    const api = startNative(modules, {
      fileExists: (path) => overlay.fileExists(original(path)),
      readFile: (path) => overlay.readFile(original(path)),
    })
    try {
      const programs = await openPrograms(modules, api, tsconfigs)
      const files = await programs[0]!.getSourceFileNames()
      const checked = job.only ?? files.toSorted()
      const shares = programs.map(async (program, index) => {
        // TypeScript 7.1 joins the requests of one turn of the event loop, and answers them as one.
        for (let turn = 0; turn < index; turn++) await setImmediate()
        const own = checked.filter((_, position) => position % count === index)
        return nativeFindings(modules, program, own, !index)
      })
      return { diagnostics: (await Promise.all(shares)).flat(), files }
    } finally {
      await api.close()
    }
  }
}

/** The program of each tsconfig, in their order. */
async function openPrograms(
  { fs }: NativeModules,
  api: Api.API,
  openProjects: string[],
): Promise<Api.Program[]> {
  const old = api as unknown as { updateSnapshot: typeof api.createSnapshot }
  const snapshot = await (fs
    ? api.createSnapshot({ openProjects })
    : old.updateSnapshot({ openProjects }))
  const projects = snapshot.getProjects()
  return openProjects.map((path) => projects.find((one) => one.configFileName === path)!.program)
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
  const [malformed, semantic, ofConfig, ofProgram] = await Promise.all([
    Promise.all(batches.map((batch) => program.getSyntacticDiagnostics(batch))),
    Promise.all(batches.map((batch) => program.getSemanticDiagnostics(batch))),
    withConfig ? program.getConfigFileParsingDiagnostics() : [],
    withConfig ? program.getProgramDiagnostics() : [],
  ])
  const firstByFile = new Map(
    malformed
      .flat()
      .toReversed()
      .map((one) => [one.fileName, one]),
  )
  const diagnostics = [
    ...ofConfig,
    ...ofProgram,
    ...firstByFile.values(),
    ...semantic.flat().filter((one) => !firstByFile.has(one.fileName)),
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
