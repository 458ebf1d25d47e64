// Anyone can ask the dev server for an id, and Vite applies `server.fs` only to what it reads itself.

import { realpathSync } from 'node:fs'
import type { Rollup } from 'vite'
import { absolute } from '../paths.ts'
import { withoutQuery } from './ids.ts'
import type { Project } from './project.ts'

type Config = Rollup.PluginContext['environment']['config']

export function isServingBrowser(context: Rollup.PluginContext, project: Project): boolean {
  if (!project.isServing) return false
  const { consumer, isBundled } = context.environment.config
  return consumer === 'client' && !isBundled
}

/** Follows Vite's rules: `deny` always applies, and a file that browser code imports needs no `allow`. */
export async function mayServe(
  context: Rollup.PluginContext,
  project: Project,
  id: string,
  path: string,
): Promise<boolean> {
  if (!isServingBrowser(context, project)) return true
  const { isFileLoadingAllowed } = await import('vite')
  const { config } = context.environment
  const real = absolute(realpathSync(path))

  const isDenied = (file: string): boolean => !isFileLoadingAllowed(allowing(config, file), file)
  if (isDenied(path) || isDenied(real)) return false
  if (project.clientPartials.has(path)) return true
  if (!project.options.isTemplate(path)) return false
  // Vite records an imported file by its id, which for `a.tpl` is `a.tpl.mustache`.
  const imported = real + withoutQuery(id).slice(path.length)
  return isFileLoadingAllowed(config, real) || isFileLoadingAllowed(config, imported)
}

/** A config that allows `file`, so that only `deny` can refuse it. Vite exports no test for `deny`. */
function allowing(config: Config, file: string): Config {
  const server = { ...config.server, fs: { ...config.server.fs, allow: [file] } }
  return Object.create(config, { server: { value: server } })
}
