import { createHash } from 'node:crypto'
import type { DynamicPartials } from '../graph/template.ts'

export const LIST = 'virtual:typed-mustache/dynamic-partials/'

export interface List {
  partials: DynamicPartials
  variant: string | undefined
}

/** The modules that list dynamic partials. Pages with the same partials share one, to keep bundles small. */
export class SharedLists {
  readonly #byId = new Map<string, List>()
  readonly #hashes = new WeakMap<DynamicPartials, string>()

  idOf(partials: DynamicPartials, variant: string | undefined): string {
    if (!this.#hashes.has(partials)) {
      const files = Array.from(partials, ([name, { tree }]) => [name, tree.source.file])
      const hash = createHash('sha256').update(JSON.stringify(files)).digest('hex')
      this.#hashes.set(partials, hash.slice(0, 12))
    }
    const id = `${LIST}${this.#hashes.get(partials)}${variant ?? ''}`
    this.#byId.set(id, { partials, variant })
    return id
  }

  get(id: string): List | undefined {
    return this.#byId.get(id.replace(/^\0/, ''))
  }
}
