// The module ids of templates. When user code imports a `.mustache` file, the id is the file's path.
// Every other template has a query, as in `/src/row.mustache?mustache=partial`.

import { normalizePath } from '@rollup/pluginutils'
import type { ModuleRequest } from '../generate/target.ts'
import { EXTENSION } from '../paths.ts'

export const OWN_QUERY: RegExp =
  /[?&]mustache=(page|partial)(&disguised)?(?:&variant=([\w-]+))?(?:&fragment=([\w-]+))?(?:&|$)/
/** The plugin's virtual modules. */
export const OWN_MODULE: RegExp = /virtual:typed-mustache\//
/** These queries ask Vite for a file's text or URL. */
export const ASSET_QUERY: RegExp = /[?&](?:raw|url|inline|no-inline)(?:[&=]|$)/

/**
 * `logo.svg` becomes `logo.svg.mustache?mustache=partial&disguised`. Vite picks plugins by the
 * extension and ignores the query, so it would otherwise treat the partial as an image.
 */
export function moduleIdOf({ path, role, fragment, variant }: ModuleRequest): string {
  const base = path.endsWith(EXTENSION)
    ? `${path}?mustache=${role}`
    : `${path}${EXTENSION}?mustache=${role}&disguised`
  const id = variant ? `${base}&variant=${variant}` : base
  // Use base64: a name may hold any character, and the dev server decodes `%` more than once.
  return fragment ? `${id}&fragment=${Buffer.from(fragment).toString('base64url')}` : id
}

export function withoutQuery(id: string): string {
  return normalizePath(id.replace(/\?.*/s, ''))
}

/** What an id with our query asks for. */
export function parseOwnId(id: string): ModuleRequest | undefined {
  const [, role, disguised, variant, fragment] = OWN_QUERY.exec(id) ?? []
  // Another plugin may make a virtual module from our id, as Rollup's CommonJS plugin does.
  if (!role || id.startsWith('\0')) return undefined
  const path = withoutQuery(id)
  return {
    path: disguised ? path.slice(0, -EXTENSION.length) : path,
    role: role as ModuleRequest['role'],
    variant,
    fragment: fragment && Buffer.from(fragment, 'base64url').toString(),
  }
}

/** What a module id asks for, if it is a template. */
export function parseId(
  id: string,
  isTemplate: (path: string) => boolean,
): ModuleRequest | undefined {
  if (ASSET_QUERY.test(id)) return undefined
  const path = withoutQuery(id)
  return parseOwnId(id) ?? (isTemplate(path) ? { path, role: 'page' } : undefined)
}
