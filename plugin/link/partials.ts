import { readdirSync } from 'node:fs'
import { posix } from 'node:path'
import {
  handlebarsSyntax,
  isTemplateError,
  partialNotFound,
  type TemplateError,
} from '../../runtime/errors.ts'
import { isRelative, partialPaths, withExtensions } from '../../runtime/files/partial-paths.ts'
import { isFile, readText } from '../../runtime/files/read.ts'
import { parseFragment, splitFragment } from '../../runtime/syntax/fragments.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { partialsIn, type PartialNode, type Tree } from '../../runtime/syntax/tree.ts'
import { closest } from '../closest.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { fromRoot } from '../paths.ts'
import { resolveBare, type Host } from './host.ts'

/** The file behind each partial and parent that the template names. */
export async function findPartials(
  includer: string,
  tree: Tree,
  options: ResolvedOptions,
  host: Host,
): Promise<Map<string, string>> {
  const found = new Map<string, string>()
  const seen = new Set<string>()
  for (const node of partialsIn(tree.nodes)) {
    if (node.dynamic || seen.has(node.name)) continue
    seen.add(node.name)
    const [file, fragment] = splitFragment(node.name)
    const path = file ? await findPartial(file, includer, options, host) : includer
    if (path && fragment) assertFragment(path, fragment, node, tree, options)
    if (path) found.set(node.name, path)
    else if (options.missingPartials === 'error') throw missing(node, includer, tree, options)
  }
  return found
}

async function findPartial(
  name: string,
  includer: string,
  options: ResolvedOptions,
  host: Host,
): Promise<string | undefined> {
  for (const path of partialPaths(name, includer, options)) {
    host.watchPath?.(path)
    if (isFile(path)) return path
  }
  if (isRelative(name)) return undefined
  for (const specifier of withExtensions(name, includer)) {
    const path = await resolveBare(specifier, includer, host)
    if (path) return path
  }
  // An alias or a package's export may leave out the extension, but `{{>menu}}` never means a script.
  const path = await resolveBare(name, includer, host)
  return path && (path.endsWith('.mustache') || options.isTemplate(path)) ? path : undefined
}

/** So that the error is at the tag. If the other file is broken, that is reported for it. */
function assertFragment(
  path: string,
  name: string,
  node: PartialNode,
  { source }: Tree,
  { root }: ResolvedOptions,
): void {
  const file = fromRoot(root, path)
  try {
    parseFragment(
      node.name.startsWith('#') ? source : { file, text: readText(path, file) },
      name,
      () => locate(source, node),
    )
  } catch (error) {
    if (!isTemplateError(error) || error.code === 'fragment_not_found') throw error
  }
}

function missing(
  node: PartialNode,
  includer: string,
  tree: Tree,
  options: ResolvedOptions,
): TemplateError {
  const [name] = splitFragment(node.name)
  const at = locate(tree.source, node)
  const [, partial, model] = /^(\S+)\s+(\S+)/.exec(name) ?? []
  if (partial && partialPaths(partial, includer, options).some(isFile)) {
    const instead = `It sees the whole context stack, so write {{>${partial}}}`
    const section = model!.includes('=') ? '.' : `, inside {{#${model}}}.`
    return handlebarsSyntax(at, 'a partial with arguments', instead + section)
  }

  const tried = partialPaths(name, includer, options)
  const neighbours = tried.flatMap((path) => namesIn(posix.dirname(path), includer))
  const guess = closest(posix.basename(name, '.mustache'), neighbours)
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
