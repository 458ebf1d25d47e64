import { isFile } from '../../runtime/files/read.ts'
import { isLambda, isTransform, rulesFor } from '../../runtime/syntax/rules.ts'
import { absolute } from '../paths.ts'
import { CONFIG_FILE, readConfigFile } from './config-file.ts'
import { pathFilter } from './globs.ts'
import { pageFilter } from './pages.ts'
import type { Options, ResolvedOptions } from './options.ts'

export { CONFIG_FILE }

export const DEFAULT_INCLUDE = '**/*.mustache'

/**
 * Merges the options: `inline` wins over the root's config file, and that wins over the defaults.
 * `inline` must already be validated.
 */
export function resolveOptions(directory: string, inline: Options = {}): ResolvedOptions {
  const root = absolute(directory)
  const options = { ...readConfigFile(root), ...inline }
  const { include = DEFAULT_INCLUDE, exclude = [], partialDirs = [], partialAliases = {} } = options
  if (
    options.engine === 'mustache.js' &&
    (options.assets || options.minify || options.pages?.length)
  ) {
    throw new Error(
      "The options pages, assets and minify do not work with engine: 'mustache.js', which reads the text itself.",
    )
  }
  const rules = rulesFor(options, {})
  const twice = [...rules.lambdas, ...rules.transforms!].find(
    (name) => isLambda(rules, name) && isTransform(rules, name),
  )
  if (twice)
    throw new Error(
      `"${twice}" is under both the options lambdas and transforms. Take it out of one.`,
    )

  return {
    pages: [],
    missingPartials: 'error',
    dynamicPartials: [],
    transforms: [],
    lambdas: [],
    strict: false,
    check: true,
    assets: false,
    minify: false,
    engine: 'auto',
    ...options,
    root,
    preserveSymlinks: false,
    include,
    exclude,
    isTemplate: pathFilter(include, exclude, root),
    isPage: pageFilter({ root, pages: options.pages ?? [] }),
    partialDirs: partialDirs.map((folder) => absolute(root, folder)),
    partialAliases: Object.fromEntries(
      Object.entries(partialAliases).map(([name, path]) => [name, absolute(root, path)]),
    ),
  }
}

/**
 * The project root for the command and the editor: the nearest folder with a mustache.config.json or
 * a package.json.
 */
export function findRoot(start: string): string {
  for (let folder = start; ; folder = absolute(folder, '..')) {
    if ([CONFIG_FILE, 'package.json'].some((name) => isFile(absolute(folder, name)))) return folder
    if (folder === absolute(folder, '..')) return start
  }
}
