import type { Plugin, UserConfig } from 'vite'
import type { Projects } from '../bundler/projects.ts'
import { PACKAGE_NAME } from '../package-files.ts'
import { absolute } from '../paths.ts'
import { addPrebundlers } from './prebundlers.ts'
import { findTemplatePackages } from './template-packages.ts'
import { workerPlugin } from './worker-plugin.ts'

/** The hooks with which Vite resolves its config. */
export function configHooks(projects: Projects): Omit<Plugin, 'name'> {
  // `configEnvironment` is not told the root, and Vite may be resolving two configs at once. So each
  // environment gets the packages of every root being resolved. An extra `noExternal` name is harmless.
  const waiting = new Map<string, string[] | undefined>()
  let resolving = 0
  const templatePackages = (): string[] =>
    [...waiting].flatMap(
      ([root, names]) => names ?? waiting.set(root, findTemplatePackages(root)).get(root)!,
    )

  return {
    async config({ root = '', plugins }) {
      if (!resolving++) waiting.clear()
      waiting.set(absolute(root), undefined)
      for (const plugin of await flatPlugins(plugins)) projects.listedPlugins.add(plugin)
      return { worker: { plugins: () => [workerPlugin(projects)] } }
    },

    configEnvironment(name, { consumer = name === 'client' ? 'client' : 'server', resolve }) {
      const leavesToNode = consumer === 'server' && resolve?.noExternal !== true
      return {
        // The dependency scanner never sees generated code, so it would find the runtime late and reload.
        optimizeDeps: { exclude: [PACKAGE_NAME] },
        ...(leavesToNode && { resolve: { noExternal: templatePackages() } }),
      }
    },

    configResolved(vite) {
      resolving = Math.max(0, resolving - 1)
      const project = projects.start({
        vite,
        root: vite.root,
        preserveSymlinks: vite.resolve.preserveSymlinks,
        isIncremental: vite.build.rolldownOptions?.experimental?.incrementalBuild,
      })
      if (project.isServing) addPrebundlers(vite, project, 'rolldownVersion' in this.meta)
    },
  }
}

/** The plugins in a config's `plugins`, which may be nested and may be promises. */
async function flatPlugins(option: UserConfig['plugins']): Promise<object[]> {
  const settled = await Promise.all(option ?? [])
  const nested = settled.map((one) => (Array.isArray(one) ? flatPlugins(one) : one ? [one] : []))
  return (await Promise.all(nested)).flat()
}
