import { ENTRY_POINT, RUNTIME_FILE } from '../package-files.ts'
import { OWN_MODULE, OWN_QUERY } from './ids.ts'

/** Every template's module id has `.mustache`, even that of `logo.svg`: see `moduleIdOf`. */
export const TEMPLATE_ID: RegExp = /\.mustache(?:\?|$)/

/** A script outside node_modules. Skipping dependencies saves a hook call for each of their files. */
export const OWN_SCRIPT: RegExp = /^(?!.*[\\/]node_modules[\\/])[^?]*\.[cm]?[jt]sx?(?:\?|$)/

export const WITH_QUERY: RegExp = /\.mustache\?/

export const NODE_BUILTIN: RegExp = /^node:/

/** The ids that `load` handles: templates, virtual modules, and the modules that a build empties. */
export const LOADED: RegExp[] = [
  TEMPLATE_ID,
  OWN_MODULE,
  /[\\/]runtime[\\/]development[\\/](?:render-)?on-update\.js$/,
]

/** `#menu`, `@/menu` and `kit/menu` may each resolve to a template. Only `menu.js` and the like cannot. */
const NO_SCRIPT = /^(?!.*\.[cm]?[jt]sx?$)/

/** The hook filters of one plugin. A bundler reads them after the options are known. */
export class Filters {
  readonly resolveId: { id: RegExp[] } = {
    id: [ENTRY_POINT, WITH_QUERY, OWN_QUERY, OWN_MODULE, NODE_BUILTIN],
  }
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

/** Matches every template's path by its extension. Other files may match too. */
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
