import type { Rollup } from 'vite'
import { isFile } from '../../runtime/files/read.ts'
import { findPages } from '../options/pages.ts'
import { absolute, fromRoot } from '../paths.ts'
import type { Project } from './project.ts'

type Input = Rollup.InputOptions['input']

/** Adds the pages to the input of a build for browsers. Any other build keeps its `input`. */
export function withPages(
  input: Input,
  project: Project,
  environment: Rollup.PluginContext['environment'] | undefined,
): Input {
  const { options, isServing } = project
  const config = environment?.config
  if (config?.consumer !== 'client' || config.isWorker || config.build.lib) return input
  const pages = isServing && !config.isBundled ? [] : findPages(options, options.isPage)
  if (!pages.length) return input

  const { root } = options
  const given = typeof input === 'string' ? [input] : (input ?? [])
  const known = new Set(Object.values(given).map((path) => absolute(root, path)))
  const added = pages.filter((page) => !known.has(page))
  // Vite's default input is index.html, which a site need not have.
  const isMissingDefault = (path: string): boolean =>
    absolute(path) === `${root}/index.html` && !isFile(path)
  if (Array.isArray(given)) return [...given.filter((path) => !isMissingDefault(path)), ...added]

  const named = { ...given }
  for (const page of added) {
    let name = fromRoot(root, page)
      .replace(/\.html$/, '')
      .replaceAll('/', '-')
    while (Object.hasOwn(named, name)) name += '-page'
    named[name] = page
  }
  return named
}
