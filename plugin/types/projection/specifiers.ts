import path from 'node:path'
import { PACKAGE_NAME, pluginFile } from '../../package-files.ts'
import { resolveWithNode } from '../../graph/resolver.ts'
import { fromRoot } from '../../paths.ts'
import { quote } from './mapped-text.ts'

const RULES = pluginFile('types/rules/index')

/** How TypeScript in the folder of `importer` names a file, under any `moduleResolution`. */
export function specifier(importer: string, file: string): string {
  if (!path.isAbsolute(file)) return quote(file)
  const relative = fromRoot(path.dirname(importer), file).replace(/\.([cm]?)tsx?$/, '.$1js')
  return quote(relative.startsWith('../') || path.isAbsolute(relative) ? relative : `./${relative}`)
}

/** The type of the values that a formatter module takes. */
export function formattedType(importer: string, formatter: string): string {
  return `Parameters<typeof import(${specifier(importer, formatter)}).default>[0]`
}

/**
 * The import of the types in ../rules. With `portable` it names the package and not an absolute path,
 * as a file that is written to disk must.
 */
export function importRules(importer: string, portable: boolean): string {
  const byName = portable && resolveWithNode(`${PACKAGE_NAME}/package.json`, importer)
  return `import type * as $mustache from ${byName ? `'${PACKAGE_NAME}/internal/rules'` : specifier(importer, RULES)}`
}
