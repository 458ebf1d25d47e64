import path from 'node:path'
import { fromRoot } from '../../paths.ts'
import { quote } from './mapped-text.ts'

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
