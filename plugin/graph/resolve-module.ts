import { isFile } from '../../runtime/files/read.ts'
import { absolute } from '../paths.ts'
import { resolveWithNode, type Resolver } from './resolver.ts'
import type { LookedAt } from './template.ts'

const EXTENSIONS = ['.ts', '.js', '.mts', '.mjs', '.tsx', '.jsx']

/** What to import for a helpers, formatter or escaper module, named as an import would name it. */
export async function findModule(
  name: string,
  folder: string,
  resolver: Resolver,
  lookedAt?: LookedAt,
): Promise<string | undefined> {
  const candidates = modulePaths(absolute(folder, name))
  const importer = `${folder}/package.json`
  for (const candidate of candidates) {
    lookedAt?.paths.add(candidate)
    if (isFile(candidate)) return candidate
  }
  return (
    (await resolver.resolveImport?.(name, importer).catch(() => undefined)) ??
    resolveWithNode(name, importer)
  )
}

/** The files that an import of `stem` may mean. */
export function modulePaths(stem: string): string[] {
  return [
    stem,
    stem.replace(/\.(m?)js(x?)$/, '.$1ts$2'),
    ...EXTENSIONS.map((extension) => stem + extension),
    ...EXTENSIONS.map((extension) => `${stem}/index${extension}`),
  ]
}

/** The ES module of the project's `mustache` package. Named by its path, it needs no resolver or pre-bundling. */
export function findMustacheJs(root: string): string {
  const path = resolveWithNode('mustache/mustache.mjs', `${root}/package.json`)
  if (path) return path
  throw new Error(
    "engine: 'mustache.js' needs version 4.1 or later of that package: npm install mustache",
  )
}
