import { ENTRY_POINT, RUNTIME_FILE } from '../package-files.ts'
import { OWN_MODULE, OWN_QUERY } from './ids.ts'

/** Every template's module id has our extension, whatever its file is called. */
export const TEMPLATE_ID: RegExp = /\.mustache(?:\?|$)/

/** Inline templates in dependencies are left to the interpreter, which spares a hook call for each of their files. */
export const OWN_SCRIPT: RegExp = /^(?!.*[\\/]node_modules[\\/])[^?]*\.[cm]?[jt]sx?(?:\?|$)/

export const NODE_BUILTIN: RegExp = /^node:/

/** Templates, and the modules of our own whose code depends on the build. */
export const LOADED: RegExp[] = [
  TEMPLATE_ID,
  OWN_MODULE,
  /[\\/]runtime[\\/]development[\\/]on-update\.js$/,
]

/** `#menu`, `@/menu` and `kit/menu` may each lead to a template, so only a script is ruled out by its name. */
const NO_SCRIPT = /^(?!.*\.[cm]?[jt]sx?$)/

/** The hook filters of one plugin. A bundler reads them after the options are known. */
export class Filters {
  readonly resolveId: { id: RegExp[] } = { id: [ENTRY_POINT, OWN_QUERY, OWN_MODULE, NODE_BUILTIN] }
  readonly load: { id?: RegExp[] } = { id: LOADED }
  readonly transform: { id: RegExp[] } = { id: [TEMPLATE_ID, OWN_SCRIPT, RUNTIME_FILE] }

  /** Lets `resolveId` see the imports that may resolve to a template with another extension. */
  admit(include: string | readonly string[]): void {
    if (!hasOtherExtensions(include)) return
    for (const pattern of [NO_SCRIPT, templatePattern(include)]) {
      if (!this.resolveId.id.some(({ source }) => source === pattern.source))
        this.resolveId.id.push(pattern)
    }
  }
}

export function hasOtherExtensions(include: string | readonly string[]): boolean {
  return extensionsIn(include).some((extension) => extension !== 'mustache')
}

/** Matches at least the paths of all templates. */
export function templatePattern(include: string | readonly string[]): RegExp {
  return new RegExp(`\\.(?:${['mustache', ...extensionsIn(include)].join('|')})$`)
}

/** Patterns for the extensions that the globs can match. */
function extensionsIn(include: string | readonly string[]): string[] {
  return [include].flat().flatMap((glob) => {
    const [, one, several] = /\.(?:(\w+)|\{([\w,]+)\})$/.exec(glob) ?? []
    return (one ?? several)?.split(',') ?? ['\\w+']
  })
}
