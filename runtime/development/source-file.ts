import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'

/** A hash of a file's content. A modification time would not do, because a checkout changes it. */
export function fingerprint(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('base64url').slice(0, 12)
}

/** Changes whenever the file is written. Undefined if there is none. */
export function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    return stats && `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`
  } catch {
    return undefined
  }
}

/**
 * File systems round times, some to two seconds, so two quick writes may give the same stamp. A stamp
 * is trusted only once it is this old.
 */
const SETTLED_MS = 2000

/** A template's file, as a running program follows it. */
export class SourceFile {
  readonly #path: string
  #render = -1
  #stamp: string | undefined
  #stampSeenAt = 0
  #isSettled = false
  #version: string | undefined

  constructor(path: string) {
    this.#path = path
  }

  /**
   * The file's fingerprint, or its last one if the file has gone. `render` numbers the renders of
   * pages, and the disk is asked once for each.
   */
  versionAt(render: number): string | undefined {
    if (render === this.#render) return this.#version
    this.#render = render
    const stamp = stampOf(this.#path)
    if (!stamp || (stamp === this.#stamp && this.#isSettled)) return this.#version

    const now = performance.now()
    if (stamp !== this.#stamp) this.#stampSeenAt = now
    try {
      this.#version = fingerprint(readFileSync(this.#path))
      this.#stamp = stamp
      this.#isSettled = now - this.#stampSeenAt > SETTLED_MS
    } catch {
      // An editor has moved the file away, and the next render finds the new one.
    }
    return this.#version
  }
}
