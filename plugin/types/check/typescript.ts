// The user's own TypeScript, whichever of its APIs that has.

import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { resolveWithNode } from '../../link/host.ts'
import { classicCompiler } from './classic.ts'
import { nativeCompiler } from './native.ts'

export interface Diagnostic {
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
  diagnostics: Diagnostic[]
  files: readonly string[]
  /** Declarations for templates that TypeScript looked for and did not find. */
  missed: string[]
}

export interface OverlayFiles {
  /** Both give `undefined` to leave the answer to the disk. */
  fileExists: (path: string) => true | undefined
  readFile: (path: string) => string | undefined
}

export type Compiler = (job: Job, files: OverlayFiles) => Omit<Outcome, 'missed'>

export interface Installed {
  /** A file in the project, from which the package resolves. */
  importer: string
  version: [major: number, minor: number]
}

export function findTypeScript(root: string): Installed | undefined {
  const importer = `${root}/package.json`
  const manifest = resolveWithNode('typescript/package.json', importer)
  if (!manifest) return undefined
  const [major = 0, minor = 0] = createRequire(importer)(manifest).version.split('.').map(Number)
  return { importer, version: [major, minor] }
}

export async function loadTypeScript(installed: Installed): Promise<(job: Job) => Outcome> {
  const compile = await loadCompiler(installed)
  return (job) => {
    const missed = new Set<string>()
    const outcome = compile(job, {
      readFile: (path) => job.overlay.get(path),
      fileExists(path) {
        if (job.overlay.has(path)) return true
        if (path.endsWith('.d.mustache.ts')) missed.add(path)
        return undefined
      },
    })
    return { ...outcome, missed: [...missed] }
  }
}

async function loadCompiler({ importer, version: [major, minor] }: Installed): Promise<Compiler> {
  const require = createRequire(importer)
  if (major < 7) return classicCompiler(require('typescript'))
  const from = (name: string): Promise<never> =>
    import(pathToFileURL(require.resolve(name)).href) as Promise<never>
  return major === 7 && minor === 0
    ? nativeCompiler(await from('typescript/unstable/sync'), undefined)
    : nativeCompiler(await from('typescript/sync'), await from('typescript/fs'))
}
