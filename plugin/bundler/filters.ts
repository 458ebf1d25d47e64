import { OWN_QUERY } from './ids.ts'
import { ENTRY_POINT, RUNTIME_FILE } from './package-files.ts'

/** The modules that we make up. */
export const OWN_MODULE: RegExp = /virtual:typed-mustache\//

/** Every template's module id has our extension, whatever its file is called. */
const TEMPLATE = /\.mustache(?:\?|$)/

/** Inline templates in dependencies are left to the interpreter, which spares a hook call for each of their files. */
export const OWN_SCRIPT: RegExp = /^(?!.*[\\/]node_modules[\\/])[^?]*\.[cm]?[jt]sx?(?:\?|$)/

export const TRANSFORM_FILTER: { id: RegExp[] } = { id: [TEMPLATE, OWN_SCRIPT, RUNTIME_FILE] }

export const NODE_BUILTIN: RegExp = /^node:/

/** The imports that `resolveId` has to see: our own, and those of templates with other extensions. */
export function specifierPatterns(include: string | readonly string[]): RegExp[] {
  const foreign = extensionsIn(include).filter((extension) => extension !== 'mustache')
  const patterns = [ENTRY_POINT, OWN_QUERY, OWN_MODULE, NODE_BUILTIN]
  return foreign.length ? [...patterns, endingIn(foreign)] : patterns
}

/** Matches at least the paths of all templates. */
export function templatePattern(include: string | readonly string[]): RegExp {
  return endingIn(['mustache', ...extensionsIn(include)])
}

function endingIn(extensions: readonly string[]): RegExp {
  return new RegExp(`\\.(?:${extensions.join('|')})$`)
}

function extensionsIn(include: string | readonly string[]): string[] {
  return [include].flat().flatMap(extensionsOf)
}

/** Patterns for the extensions that a glob can match. */
function extensionsOf(glob: string): string[] {
  const [, one, several] = /\.(?:(\w+)|\{([\w,]+)\})$/.exec(glob) ?? []
  return (one ?? several)?.split(',') ?? ['\\w+']
}

/** Templates, and the modules of our own whose code depends on the build. */
export const LOADED: RegExp[] = [
  TEMPLATE,
  OWN_MODULE,
  /[\\/]runtime[\\/]development[\\/]on-update\.js$/,
]
