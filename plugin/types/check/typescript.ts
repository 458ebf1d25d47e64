// Finds and loads the user's own TypeScript. Versions 5 and 6 have one API, and version 7 has
// another.

import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import type Classic from 'typescript-5'
import { resolveWithNode } from '../../graph/resolver.ts'
import { isDeclaration, isObsolete } from '../declarations.ts'
import { classicCompiler } from './classic.ts'
import type { Job, Outcome, OverlayFiles, TypeScriptFinding } from './job.ts'
import { nativeCompiler, type NativeModules } from './native.ts'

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

export const NEEDS_TYPESCRIPT =
  'Checking templates needs TypeScript 5.9 or later: npm install --save-dev typescript'

/** The one module of TypeScript 5 and 6, or the modules of TypeScript 7. */
export async function importTypeScript({
  importer,
  version,
}: Installed): Promise<typeof Classic | NativeModules> {
  const [major = 0, minor = 0] = version.split('.').map(Number)
  if (major < 5 || (major === 5 && minor < 9))
    throw new Error(`TypeScript ${version} is too old. Install 5.9 or later.`)

  const require = createRequire(importer)
  const isFirstNative = major === 7 && minor === 0
  const from = async (name: string): Promise<never> => {
    const path = require.resolve(`typescript/${isFirstNative ? 'unstable/' : ''}${name}`)
    return import(pathToFileURL(path).href) as Promise<never>
  }
  try {
    if (major < 7) return require('typescript')
    return {
      api: await from('async'),
      ast: await from('ast'),
      fs: isFirstNative ? undefined : await from('fs'),
    }
  } catch (cause) {
    throw failedToRun(version, cause)
  }
}

export function failedToRun(version: string, cause: unknown): Error {
  const [reason] = String((cause as Error).message).split('\n')
  return new Error(`TypeScript ${version} failed to run: ${reason}`, { cause })
}

export async function loadTypeScript(
  installed: Installed,
): Promise<(job: Job) => Promise<Outcome>> {
  const ts = await importTypeScript(installed)
  const compile = 'api' in ts ? nativeCompiler(ts) : classicCompiler(ts)
  return async (job) => {
    const { files, missed, isOurDoing } = overlayFiles(job.overlay)
    try {
      const checked = await compile(job, files)
      return {
        ...checked,
        diagnostics: checked.diagnostics.filter((one) => !isOurDoing(one)),
        missed: [...missed],
      }
    } catch (cause) {
      throw failedToRun(installed.version, cause)
    }
  }
}

const FILE_NOT_FOUND = 6053

/**
 * Lays `overlay` over the disk, and hides obsolete declarations. Otherwise the import of a deleted
 * template would pass.
 */
export function overlayFiles(overlay: ReadonlyMap<string, string>): {
  files: OverlayFiles
  /** Declarations for templates that TypeScript has looked for. */
  missed: ReadonlySet<string>
  /** The tsconfig's `include` still matches a hidden declaration, so TypeScript reports the file as not found. */
  isOurDoing: (finding: TypeScriptFinding) => boolean
} {
  const missed = new Set<string>()
  const hidden = new Set<string>()
  const hides = (path: string): boolean => isObsolete(path) && Boolean(hidden.add(path))
  const files: OverlayFiles = {
    readFile: (path) => overlay.get(path) ?? (hides(path) ? null : undefined),
    fileExists(path) {
      if (overlay.has(path)) return true
      if (isDeclaration(path)) missed.add(path)
      return hides(path) ? false : undefined
    },
  }
  const isOurDoing = ({ code, message }: TypeScriptFinding): boolean =>
    code === FILE_NOT_FOUND && [...hidden].some((path) => message.includes(path))
  return { files, missed, isOurDoing }
}
