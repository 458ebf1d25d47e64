// Names for inferred types. TypeScript prints a named type by its name, and any other in full.

import { posix } from 'node:path'
import type { LinkedTemplate } from '../../graph/template.ts'

/** The names that the generated code already uses. */
const RESERVED = ['NonNullable', 'ReadonlyMap', 'WithHelpers', 'Template', 'Parameters']

/** Gives out the type names of one module. */
export class TypeNames {
  readonly #taken = new Set(RESERVED)
  readonly #suffix: string

  /** `suffix` ends every name. */
  constructor(suffix = '') {
    this.#suffix = suffix
  }

  /** `TeamModel` for the model of team.mustache, and `TeamPeople` for its key `people`. */
  next({ path, fragment = '' }: LinkedTemplate, key = 'model'): string {
    const [file = ''] = posix.basename(path).split('.')
    const words = `${pascalCase(`${file} ${fragment}`) || 'Page'}${pascalCase(key) || 'Item'}`
    const stem = words.replace(/^\d/, '_$&')
    let name = stem
    for (let count = 2; this.#taken.has(name); count++) name = `${stem}${count}`
    this.#taken.add(name)
    return name + this.#suffix
  }
}

/** Keeps only ASCII, since the other letters that TypeScript allows depend on its version and target. */
function pascalCase(text: string): string {
  const words =
    text
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .match(/[a-z\d]+/gi) ?? []
  return words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('')
}
