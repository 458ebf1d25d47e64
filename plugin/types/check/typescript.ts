// Finds and loads the user's own TypeScript. Versions 5 and 6 have one API, and version 7 has
// another.

import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { resolveWithNode } from '../../graph/resolver.ts'
import { isDeclaration, isObsolete } from '../declarations.ts'
import { classicCompiler } from './classic.ts'
import type { Compiler, Job, Outcome, TypeScriptFinding } from './job.ts'
import { nativeCompiler } from './native.ts'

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

/**
 * Hides obsolete declarations from TypeScript. Otherwise the import of a deleted template would pass.
 */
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
  // The tsconfig's `include` still matches a hidden declaration, so TypeScript reports the file as
  // not found.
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
