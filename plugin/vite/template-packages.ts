// On the server Vite leaves a dependency to Node, which cannot import a template. It decides by the
// package's name, before it asks any plugin, so the names have to be known at the start.

import { readdirSync, readFileSync, realpathSync, type Dirent } from 'node:fs'
import { isFile } from '../../runtime/files/read.ts'
import { PACKAGE_NAME } from '../package-files.ts'
import { absolute, EXTENSION } from '../paths.ts'

interface Manifest {
  type?: string
  main?: string
  module?: string
  exports?: unknown
  dependencies?: object
  devDependencies?: object
  optionalDependencies?: object
  peerDependencies?: object
}

const ES_MODULE = /\.(?:m?[jt]s|[jt]sx|vue|svelte)$/
const TEMPLATE_IMPORT = /\b(?:from|import)\s*\(?\s*(['"])[^'"\n]+\.mustache\1/

interface Package {
  folder: string
  /** The names under which other packages depend on it. */
  names: Set<string>
  dependents: Set<Package>
  declaresUs: boolean
  holdsTemplates: boolean
}

/** The installed packages that import templates or declare this one, and those that depend on them. */
export function findTemplatePackages(root: string): string[] {
  const packages = packagesBelow(root)
  // A package must import a template to count. One that reads its templates from disk must stay external.
  const suspects = new Set(
    packages.filter((one) => one.holdsTemplates).flatMap((one) => [one, ...one.dependents]),
  )
  const found = new Set(
    packages.filter((one) => one.declaresUs || (suspects.has(one) && importsTemplate(one.folder))),
  )
  for (const { dependents } of found) for (const dependent of dependents) found.add(dependent)
  return [...new Set([...found].flatMap(({ names }) => [...names]))].sort()
}

/** Leaves out workspace packages, which Vite processes anyway, but not what they depend on. */
function packagesBelow(root: string): Package[] {
  const seen = new Map<string, Package | undefined>()

  function visitAll(names: string[], from: string, dependent?: Package): void {
    for (const name of names) {
      const folder = name !== PACKAGE_NAME && locate(name, from)
      if (!folder) continue
      if (!seen.has(folder)) visit(folder)
      seen.get(folder)?.names.add(name)
      if (dependent) seen.get(folder)?.dependents.add(dependent)
    }
  }

  function visit(folder: string): void {
    const manifest = readManifest(folder)
    const names = dependenciesOf(manifest)
    seen.set(folder, undefined)
    if (!folder.includes('/node_modules/')) return visitAll(names, folder)
    // The dev server cannot run CommonJS. A package with only templates has no code, so keep it.
    if (!hasEsModules(manifest) && hasCode(manifest, folder)) return
    seen.set(folder, {
      folder,
      names: new Set(),
      dependents: new Set(),
      declaresUs: names.includes(PACKAGE_NAME),
      holdsTemplates: filesIn(folder).some((file) => file.endsWith(EXTENSION)),
    })
    visitAll(names, folder, seen.get(folder))
  }

  // In a workspace, an app may rely on what the workspace's root declares.
  for (const folder of upFrom(root)) {
    const manifest = readManifest(folder)
    visitAll([...dependenciesOf(manifest), ...Object.keys(manifest.devDependencies ?? {})], folder)
  }
  return [...seen.values()].filter((one) => one !== undefined)
}

function upFrom(folder: string): string[] {
  const parent = absolute(folder, '..')
  return parent === folder ? [folder] : [folder, ...upFrom(parent)]
}

function locate(name: string, from: string): string | undefined {
  const folder = upFrom(from)
    .map((above) => absolute(above, 'node_modules', name))
    .find((candidate) => isFile(`${candidate}/package.json`))
  return folder && absolute(realpathSync(folder))
}

function readManifest(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) ?? {}
  } catch {
    // Most folders above the root have no package.json. Vite reports a broken one when it is imported.
    return {}
  }
}

function dependenciesOf(manifest: Manifest): string[] {
  const { dependencies, optionalDependencies, peerDependencies } = manifest
  return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })
}

function hasEsModules({ type, module, exports, main }: Manifest): boolean {
  return type === 'module' || !!module || /"import"|\.mjs"/.test(JSON.stringify([exports, main]))
}

function hasCode({ main, exports }: Manifest, folder: string): boolean {
  return !!main || /\.c?js"/.test(JSON.stringify(exports ?? '')) || isFile(`${folder}/index.js`)
}

function importsTemplate(folder: string): boolean {
  return filesIn(folder).some(
    (file) => ES_MODULE.test(file) && TEMPLATE_IMPORT.test(readFileSync(file, 'utf8')),
  )
}

function filesIn(folder: string, files: string[] = []): string[] {
  for (const entry of entriesOf(folder)) {
    const path = `${folder}/${entry.name}`
    if (entry.isFile()) files.push(path)
    else if (entry.isDirectory() && entry.name !== 'node_modules') filesIn(path, files)
  }
  return files
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}
