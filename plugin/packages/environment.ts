import type { EnvironmentOptions } from 'vite'
import { PACKAGE_NAME } from '../bundler/package-files.ts'
import type { Project } from '../bundler/project.ts'
import { esbuildPrebundler, rolldownPrebundler } from './prebundlers.ts'

interface Environment {
  name: string
  config: EnvironmentOptions
  /** Vite 7 pre-bundles with esbuild, and Vite 8 warns about options for that. */
  hasRolldown: boolean
}

/** What one of Vite's environments needs for templates that come from dependencies. */
export function environmentOptions(
  project: Project,
  { name, config, hasRolldown }: Environment,
): EnvironmentOptions {
  const isServer = (config.consumer ?? (name === 'client' ? 'client' : 'server')) === 'server'
  const prebundler = hasRolldown
    ? { rolldownOptions: { plugins: [rolldownPrebundler(project)] } }
    : { esbuildOptions: { plugins: [esbuildPrebundler(project)] } }
  const leavesToNode = isServer && config.resolve?.noExternal !== true
  return {
    // The dependency scanner never sees generated code, so it would find the runtime late and reload.
    optimizeDeps: { exclude: [PACKAGE_NAME], ...prebundler },
    ...(leavesToNode && { resolve: { noExternal: project.templatePackages } }),
  }
}
