// The user's own TypeScript, whichever of its APIs that has.

import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { resolveWithNode } from '../../graph/resolver.ts'
import { isDeclaration, isObsolete } from '../declarations.ts'
import { classicCompiler } from './classic.ts'
import { nativeCompiler } from './native.ts'

export interface TypeScriptFinding {
  /** Absent for a fault in the configuration. */
  file: string | undefined
  start: number
  end: number
  code: number
  message: string
}

/** One program to check. */
export interface Job {
  tsconfig: string
  /** Files that exist for this program alone, the tsconfig among them. */
  overlay: Map<string, string>
  /** The files whose errors are wanted. Default: all. */
  only: string[] | undefined
}

export interface Outcome {
  diagnostics: TypeScriptFinding[]
  files: readonly string[]
  /** Declarations for templates that TypeScript looked for and did not find. */
  missed: string[]
}

export interface OverlayFiles {
  /** Both give `undefined` to leave the answer to the disk. `null` is a file that is not there. */
  fileExists: (path: string) => boolean | undefined
  readFile: (path: string) => string | null | undefined
}

export type Compiled = Omit<Outcome, 'missed'>
export type Compiler = (job: Job, files: OverlayFiles) => Compiled | Promise<Compiled>

export interface Installed {
  /** A file in the project, from which the package resolves. */
  importer: string
  version: string
}

export function findTypeScript(root: string): Installed | undefined {
  const importer = `${root}/package.json`
  const manifest = resolveWithNode('typescript/package.json', importer)
  if (!manifest) return undefined
  return { importer, version: String(createRequire(importer)(manifest).version) }
}

export async function loadTypeScript(
  installed: Installed,
): Promise<(job: Job) => Promise<Outcome>> {
  const [major = 0, minor = 0] = installed.version.split('.').map(Number)
  if (major < 5 || (major === 5 && minor < 9))
    throw new Error(`TypeScript ${installed.version} is too old. Install 5.9 or later.`)

  function unusable(cause: unknown): never {
    const [reason] = String((cause as Error).message).split('\n')
    throw new Error(`TypeScript ${installed.version} failed to run: ${reason}`, { cause })
  }
  const compile = await loadCompiler(installed.importer, major, minor).catch(unusable)
  return (job) => runJob(compile, job).catch(unusable)
}

const FILE_NOT_FOUND = 6053

/** An obsolete declaration is hidden, or the import of a deleted template would pass. */
async function runJob(compile: Compiler, job: Job): Promise<Outcome> {
  const missed = new Set<string>()
  const hidden = new Set<string>()
  const hides = (path: string): boolean => isObsolete(path) && Boolean(hidden.add(path))
  const { diagnostics, files } = await compile(job, {
    readFile: (path) => job.overlay.get(path) ?? (hides(path) ? null : undefined),
    fileExists(path) {
      if (job.overlay.has(path)) return true
      if (isDeclaration(path)) missed.add(path)
      return hides(path) ? false : undefined
    },
  })
  // `include` still lists such a file.
  const isOurDoing = ({ code, message }: TypeScriptFinding): boolean =>
    code === FILE_NOT_FOUND && [...hidden].some((path) => message.includes(path))
  return { diagnostics: diagnostics.filter((one) => !isOurDoing(one)), files, missed: [...missed] }
}

async function loadCompiler(importer: string, major: number, minor: number): Promise<Compiler> {
  const require = createRequire(importer)
  if (major < 7) return classicCompiler(require('typescript'))
  const from = (name: string): Promise<never> =>
    import(pathToFileURL(require.resolve(name)).href) as Promise<never>
  return major === 7 && minor === 0
    ? nativeCompiler(await from('typescript/unstable/async'), undefined)
    : nativeCompiler(await from('typescript/async'), await from('typescript/fs'))
}
