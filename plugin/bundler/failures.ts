/** The template files that have failed to compile. A file stays here until it compiles again. */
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

  /** Returns true if the file had failed, and no part of it is failing now. */
  noteSuccess(path: string, fragment: string | undefined): boolean {
    const fragments = this.#failed.get(path)
    fragments?.delete(fragment)
    return !fragments?.size && this.#failed.delete(path)
  }

  /** Forgets which fragments failed, since an edit may remove them. The file's next success clears it. */
  noteUpdate(path: string): void {
    this.#failed.get(path)?.clear()
  }
}
