// Vite scans for dependencies, and then pre-bundles them, with none of the project's plugins.

import { posix } from 'node:path'
import type { ResolvedConfig, Rolldown } from 'vite'
import { templatePattern } from '../bundler/filters.ts'
import { PLUGIN_NAME } from '../package-files.ts'
import type { Project } from '../bundler/project.ts'
import { absolute } from '../paths.ts'
import { scanPage } from './pages/scan.ts'
import { SCAN_ENTRY, scanEntry, scanEntryPath } from './scan-entry.ts'
import { SERVED, standIn } from './stand-in.ts'

const HTML = /\.html$/
const NAME = `${PLUGIN_NAME}:dependencies`

/** Vite 7 pre-bundles with esbuild, and Vite 8 with Rolldown. */
export function addPrebundlers(
  config: ResolvedConfig,
  project: Project,
  hasRolldown: boolean,
): void {
  for (const { optimizeDeps } of Object.values(config.environments)) {
    const key = hasRolldown ? 'rolldownOptions' : 'esbuildOptions'
    const options = ((optimizeDeps as Record<string, { plugins?: unknown }>)[key] ??= {})
    const own = hasRolldown ? rolldownPrebundler(project) : esbuildPrebundler(project)
    options.plugins = [options.plugins ?? [], own].flat()
  }
}

function rolldownPrebundler(project: Project): Rolldown.Plugin {
  const scanning = (): Rolldown.Plugin => ({
    name: `${NAME}:scan`,
    resolveId: { filter: { id: SCAN_ENTRY }, handler: (id) => id },
    load: {
      filter: { id: [SCAN_ENTRY, HTML] },
      async handler(id) {
        const graph = project.graphOf({})
        const code = HTML.test(id) ? await scanPage(graph, absolute(id)) : scanEntry(graph)
        return code === undefined ? undefined : { code, moduleType: 'js' }
      },
    },
  })
  const bundling = (): Rolldown.Plugin => ({
    name: `${NAME}:bundle`,
    resolveId: {
      filter: { id: SERVED },
      handler: (id) => ({ id, external: 'absolute' }),
    },
    load: {
      filter: { id: templatePattern(project.options.include) },
      handler(id) {
        const code = standIn(absolute(id), project.graphOf({}))
        return code && { code, moduleType: 'js' }
      },
    },
  })

  return {
    name: NAME,
    options(options) {
      // Keep the list flat, because vite-plugin-svelte searches it for Vite's scanner.
      const plugins = [options.plugins].flat()
      // Vite gives the same plugins to both steps. The scan writes no files, so its entries have no names.
      if (!Array.isArray(options.input)) return { ...options, plugins: [bundling(), ...plugins] }
      const input = [...options.input, scanEntryPath(project.options)]
      return { ...options, input, plugins: [scanning(), ...plugins] }
    },
  }
}

/** As much of esbuild's interface as we use. Vite 8 comes without its types. */
interface EsbuildBuild {
  initialOptions: { write?: boolean; stdin?: { contents: string | Uint8Array } }
  onResolve(
    where: { filter: RegExp },
    resolve: (args: { path: string }) => { path: string; external?: boolean },
  ): void
  onLoad(
    where: { filter: RegExp; namespace?: 'file' },
    load: (args: {
      path: string
      suffix: string
    }) => Loaded | undefined | Promise<Loaded | undefined>,
  ): void
}

interface Loaded {
  contents: string
  resolveDir?: string
}

function esbuildPrebundler(project: Project): {
  name: string
  setup: (build: EsbuildBuild) => void
} {
  function scanning(build: EsbuildBuild): void {
    const path = scanEntryPath(project.options)
    const { stdin } = build.initialOptions
    if (stdin) stdin.contents += `\nimport ${JSON.stringify(path)}`
    build.onResolve({ filter: SCAN_ENTRY }, () => ({ path }))
    build.onLoad({ filter: SCAN_ENTRY, namespace: 'file' }, () => ({
      contents: scanEntry(project.graphOf({})),
      resolveDir: posix.dirname(path),
    }))
    // Vite 7 loads an entry in the namespace `file`, and HTML that a script imports in `html`.
    build.onLoad({ filter: HTML }, async ({ path: page }) => {
      const contents = await scanPage(project.graphOf({}), absolute(page))
      return contents ? { contents, resolveDir: posix.dirname(absolute(page)) } : undefined
    })
  }

  function bundling(build: EsbuildBuild): void {
    const filter = templatePattern(project.options.include)
    build.onResolve({ filter: SERVED }, ({ path }) => ({ path, external: true }))
    build.onLoad({ filter, namespace: 'file' }, ({ path, suffix }) => {
      const contents = standIn(absolute(path) + suffix, project.graphOf({}))
      return contents ? { contents } : undefined
    })
  }

  return {
    name: NAME,
    // Vite gives the same plugins to both steps. Only the scan writes no files.
    setup: (build) => (build.initialOptions.write === false ? scanning : bundling)(build),
  }
}
