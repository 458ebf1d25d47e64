/** The templates of which a module has failed to compile, until they compile again. */
export class Failures {
  /** For each file, the fragments that failed since its last update. `undefined` is the whole file. */
  readonly #failed = new Map<string, Set<string | undefined>>()

  get paths(): string[] {
    return [...this.#failed.keys()]
  }

  has(path: string): boolean {
    return this.#failed.has(path)
  }

  noteFailure(path: string, fragment: string | undefined): void {
    this.#failed.set(path, (this.#failed.get(path) ?? new Set()).add(fragment))
  }

  /** Tells whether this mended the template. */
  noteSuccess(path: string, fragment: string | undefined): boolean {
    const fragments = this.#failed.get(path)
    fragments?.delete(fragment)
    return !fragments?.size && this.#failed.delete(path)
  }

  /** A fragment that failed may never be asked for again, so after an edit any success mends the file. */
  noteUpdate(path: string): void {
    this.#failed.get(path)?.clear()
  }
}
