// One file can be two modules: the page that user code imports, and the partial that templates do.

import { normalizePath } from '@rollup/pluginutils'
import type { Target } from '../compiler/module.ts'

export interface Request {
  path: string
  form: Target['form']
  /** Set for a partial that is one section or block of its file. */
  fragment?: string | undefined
  /** Set for a partial that `minify` has to leave alone. */
  verbatim?: boolean | undefined
}

/** Vite goes by a file's extension whatever its query, so `logo.svg` is given ours as well. */
export const EXTENSION = '.mustache'

export const OWN_QUERY: RegExp =
  /[?&]mustache=(page|partial)(&disguised)?(&verbatim)?(?:&fragment=([\w-]+))?(?:&|$)/
const ASSET_QUERY = /[?&](?:raw|url|inline|no-inline)(?:[&=]|$)/

export function idOf({ path, form, fragment, verbatim }: Request): string {
  const base = path.endsWith(EXTENSION)
    ? `${path}?mustache=${form}`
    : `${path}${EXTENSION}?mustache=${form}&disguised`
  const id = verbatim ? `${base}&verbatim` : base
  // A name may hold anything, and the dev server decodes percent signs more than once.
  return fragment ? `${id}&fragment=${Buffer.from(fragment).toString('base64url')}` : id
}

export function withoutQuery(id: string): string {
  return normalizePath(id.replace(/\?.*/s, ''))
}

/** What an id with our query asks for. */
export function parseOwnId(id: string): Request | undefined {
  const [, form, disguised, verbatim, fragment] = OWN_QUERY.exec(id) ?? []
  // Another plugin may make a virtual module from our id, as Rollup's CommonJS plugin does.
  if (!form || id.startsWith('\0')) return undefined
  const path = withoutQuery(id)
  return {
    path: disguised ? path.slice(0, -EXTENSION.length) : path,
    form: form as Request['form'],
    verbatim: verbatim !== undefined,
    fragment: fragment && Buffer.from(fragment, 'base64url').toString(),
  }
}

/** What a module id asks for, if it is a template. */
export function parseId(id: string, isTemplate: (path: string) => boolean): Request | undefined {
  if (ASSET_QUERY.test(id)) return undefined
  const path = withoutQuery(id)
  return parseOwnId(id) ?? (isTemplate(path) ? { path, form: 'page' } : undefined)
}
