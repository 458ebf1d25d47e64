import { readdirSync } from 'node:fs'
import { posix } from 'node:path'
import { isRelative, partialPaths, withExtensions } from '../../runtime/files/partial-paths.ts'
import { isFile } from '../../runtime/files/read.ts'
import {
  handlebarsSyntax,
  partialNotFound,
  type Location,
  type TemplateError,
} from '../diagnostics/catalogue.ts'
import { closest } from '../diagnostics/closest.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { EXTENSION, fromRoot } from '../paths.ts'
import { realPathOf, resolveBare, type Resolver } from './resolver.ts'
import type { LookedAt } from './template.ts'

/** The file that `{{>name}}` means in `includer`. */
export async function findPartial(
  name: string,
  includer: string,
  options: ResolvedOptions,
  resolver: Resolver,
  lookedAt: LookedAt,
): Promise<string | undefined> {
  for (const path of partialPaths(name, includer, options)) {
    lookedAt.paths.add(path)
    if (isFile(path)) return realPathOf(path, options)
  }
  if (isRelative(name)) return undefined
  for (const specifier of withExtensions(name, includer)) {
    const path = await resolveBare(specifier, includer, resolver)
    if (path) return realPathOf(path, options)
  }
  // An alias or a package's export may leave out the extension, but `{{>menu}}` never means a script.
  const path = await resolveBare(name, includer, resolver)
  const isTemplate = path && (path.endsWith(EXTENSION) || options.isTemplate(path))
  return isTemplate ? realPathOf(path, options) : undefined
}

/** The error for a name that `findPartial` did not find. */
export function missingPartial(
  name: string,
  at: Location,
  includer: string,
  options: ResolvedOptions,
): TemplateError {
  if (name === '@partial-block')
    return handlebarsSyntax(at, name, 'Write a block, {{$name}}{{/name}}, for the page to fill.')
  const [, partial, model] = /^(\S+)\s+(\S+)/.exec(name) ?? []
  if (partial && partialPaths(partial, includer, options).some(isFile)) {
    const instead = `It sees the whole context stack, so write {{>${partial}}}`
    const section = model!.includes('=') ? '.' : `, inside {{#${model}}}.`
    return handlebarsSyntax(at, 'a partial with arguments', instead + section)
  }

  const tried = partialPaths(name, includer, options)
  const neighbours = tried.flatMap((path) => namesIn(posix.dirname(path), includer))
  const guess = closest(posix.basename(name, EXTENSION), neighbours)
  const folder = name.slice(0, name.lastIndexOf('/') + 1)
  const shown = tried.map((path) => fromRoot(options.root, path))
  return partialNotFound(at, name, shown, guess && folder + guess)
}

function namesIn(folder: string, includer: string): string[] {
  const extension = posix.extname(includer)
  try {
    const files = readdirSync(folder).filter((file) => file.endsWith(extension))
    return files.map((file) => posix.basename(file, extension))
  } catch {
    return []
  }
}
