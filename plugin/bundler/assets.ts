import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import type { Rollup } from 'vite'
import type { Asset } from '../markup/edits.ts'
import { absolute, fromRoot } from '../paths.ts'
import type { Project } from './project.ts'

/** The prefix of an asset's id under plain Rollup and Rolldown, which have no `?url` imports. */
export const ASSET = 'virtual:typed-mustache/asset/'

/** What to import for an asset's URL. */
export function assetId({ path, inline }: Asset, project: Project): string {
  if (project.setting.vite) return `${path}?url${inline ? '' : '&no-inline'}`
  // Without `.url`, a plugin for images or CSS would take the module for a file of its type.
  return `${ASSET}${fromRoot(project.options.root, path)}.url`
}

export function loadAsset(context: Rollup.PluginContext, project: Project, id: string): string {
  const path = absolute(
    project.options.root,
    id.slice(id.indexOf(ASSET) + ASSET.length, -'.url'.length),
  )
  context.addWatchFile(path)
  const reference = context.emitFile({
    type: 'asset',
    name: posix.basename(path),
    source: readFileSync(path),
  })
  return `export default import.meta.ROLLUP_FILE_URL_${reference}`
}
