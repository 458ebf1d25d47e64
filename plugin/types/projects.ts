// The projects that the command and the editor cover: the root, and each folder below it with a config
// file or a Vite config.

import { readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { posix } from 'node:path'
import type { FileStore } from '../graph/file-store.ts'
import { TemplateGraph } from '../graph/graph.ts'
import { findFiles, pathFilter } from '../options/globs.ts'
import type { Options, ResolvedOptions } from '../options/options.ts'
import { findPages } from '../options/pages.ts'
import { CONFIG_FILE, DEFAULT_INCLUDE, resolveOptions } from '../options/resolve.ts'
import { absolute, fromRoot } from '../paths.ts'
import { optionWarnings } from '../warnings/globs.ts'
import { projectAt, type TemplateProject } from './check/overlay.ts'
import { findTsconfig, readTsconfigs, tsconfigResolver, type Tsconfig } from './check/tsconfigs.ts'
import { findConfigFiles, findScripts, findTemplates } from './find-templates.ts'
import { describeUnread, whyUnread, type Unread } from './unread-options.ts'
import { aliasResolver } from './vite-config/aliases.ts'
import {
  viteConfigAround,
  viteConfigIn,
  type ViteConfig,
  type ViteConfigs,
} from './vite-config/configs.ts'

export interface Project extends TemplateProject {
  /** The files that the project covers are below this folder. Its options may have another root. */
  folder: string
  /** The Vite config that gave the options, or that failed to. */
  vite: ViteConfig | undefined
  /** Set if the argument of `mustache()` is unknown. */
  unread: Unread | undefined
  /** With the pages, and without those of the projects below it. */
  templates: () => string[]
  /** Also those that only the argument of `mustache()` leaves out. Another build may import them. */
  importable: () => string[]
  /** The scripts that may hold inline templates, without those of the projects below it. */
  scripts: () => string[]
}

/**
 * The root's project comes first. All projects read through `files`, so every error names its file
 * from `root`. Without `viteConfigs`, no Vite config is run.
 */
export async function findProjects(
  root: string,
  tsconfigs: readonly Tsconfig[],
  files: FileStore,
  viteConfigs: ViteConfigs | undefined,
): Promise<[Project, ...Project[]]> {
  const isWanted = pathFilter([], resolveOptions(root).exclude, root)
  const configFiles = findConfigFiles(root, tsconfigs).filter((path) => isWanted(path))
  const configured = configFiles.filter(isOurs).map((path) => posix.dirname(path))
  // A fault in one of these files would fail the Vite config too, and be remembered as its fault.
  for (const folder of configured) optionsAt(folder)
  const vites = viteConfigs ? await readAll(viteFiles(root, configFiles), viteConfigs) : []
  const builds = foldersOfBuilds(vites, configured)
  const broken = vites.filter(({ isBroken }) => isBroken).map(({ file }) => posix.dirname(file))
  const nested = [...new Set([...configured, ...builds.keys(), ...broken])]
    .filter((folder) => folder.startsWith(`${root}/`))
    .map((folder) => {
      const tsconfig = findTsconfig(folder)
      const own = tsconfig?.startsWith(`${root}/`) && posix.dirname(tsconfig) !== root
      return project(folder, [...(own ? readTsconfigs(tsconfig) : []), ...tsconfigs])
    })
  const top = project(root, tsconfigs)
  return [top, ...nested]

  function project(folder: string, tsconfigs: readonly Tsconfig[]): Project {
    const build = builds.get(folder)?.build
    const vite = builds.get(folder) ?? vites.find(({ file }) => file === viteConfigAround(folder))
    const holders = configured.filter((one) => `${folder}/`.startsWith(`${one}/`))
    const ofFile = optionsAt(holders.sort((a, b) => b.length - a.length)[0] ?? root)
    const options = build
      ? { ...optionsAt(build.root, build.argument), preserveSymlinks: build.preserveSymlinks }
      : ofFile
    const isTemplate = (path: string): boolean =>
      options.isTemplate(path) || ofFile.isTemplate(path)
    const resolver = tsconfigResolver(tsconfigs)
    const isOwn = (path: string): boolean =>
      (projectAt(path, nested) ?? top).folder === folder && (folder === root || isWanted(path))
    const list = (options: ResolvedOptions): string[] =>
      findTemplates(searchingFrom(folder, options), tsconfigs).filter(isOwn)
    return {
      folder,
      vite,
      unread: build ? undefined : whyUnread(folder, vite, root),
      graph: new TemplateGraph(build ? { ...options, isTemplate } : options, files),
      resolver: build ? aliasResolver(build, resolver) : resolver,
      templates: () => [
        ...new Set([...list(options), ...findPages(options, options.isPage).filter(isOwn)]),
      ],
      importable: () => [...new Set([...new Set([options, ofFile])].flatMap(list))],
      scripts: () => findScripts(folder, tsconfigs).filter(isOwn),
    }
  }

  function optionsAt(folder: string, argument?: Options): ResolvedOptions {
    try {
      return resolveOptions(folder, argument)
    } catch (cause) {
      if (folder === root) throw cause
      throw new Error(`in ${fromRoot(root, folder)}: ${(cause as Error).message}`, { cause })
    }
  }
}

/** The warnings that belong to no template: a Vite config that has failed, or a glob that matches nothing. */
export function projectWarnings(projects: readonly Project[]): string[] {
  const messages = projects.flatMap(({ vite, unread, graph }) => [
    ...(vite?.isBroken && unread ? [describeUnread(unread)] : []),
    ...optionWarnings(graph.options),
  ])
  return [...new Set(messages)]
}

const isOurs = (path: string): boolean => posix.basename(path) === CONFIG_FILE

/** A monorepo may have many apps without templates, and each config takes a process to read. */
function viteFiles(root: string, configFiles: readonly string[]): string[] {
  const below = configFiles.filter((path) => {
    const folder = posix.dirname(path)
    if (folder === root || path !== viteConfigIn(folder)) return false
    return (
      /mustache/i.test(readFileSync(path, 'utf8')) ||
      findFiles(folder, [DEFAULT_INCLUDE, CONFIG_FILE]).length > 0
    )
  })
  return [viteConfigAround(root) ?? [], below].flat()
}

async function readAll(files: readonly string[], configs: ViteConfigs): Promise<ViteConfig[]> {
  const read: ViteConfig[] = []
  const size = availableParallelism()
  for (let at = 0; at < files.length; at += size)
    read.push(...(await Promise.all(files.slice(at, at + size).map((file) => configs.read(file)))))
  return read
}

/**
 * A build's options hold in its root. It may import templates from outside the root, so they also hold
 * in the Vite config's folder, unless that is `configured` by a config file of its own.
 */
function foldersOfBuilds(
  vites: readonly ViteConfig[],
  configured: readonly string[],
): Map<string, ViteConfig> {
  const usable = vites.filter(({ build }) => build)
  return new Map([
    ...usable
      .map((vite) => [posix.dirname(vite.file), vite] as const)
      .filter(([folder]) => !configured.includes(folder)),
    ...usable.map((vite) => [vite.build!.root, vite] as const),
  ])
}

/** The options, with an `include` that finds the same files from `folder`. A leading `**` matches anywhere. */
function searchingFrom(folder: string, options: ResolvedOptions): ResolvedOptions {
  if (folder === options.root) return options
  const include = [options.include]
    .flat()
    .map((glob) => (glob.startsWith('**') ? glob : fromRoot(folder, absolute(options.root, glob))))
  return { ...options, root: folder, include }
}
