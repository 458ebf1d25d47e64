import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const MIN_PAUSE_MS = 150
/** Keeps polling to a twentieth of the time, however large the project. */
const PAUSE_FACTOR = 20
/** A bundler starts watching a little after its build. For this long, an unanswered touch is repeated. */
const UNSURE_MS = 5000

interface Check {
  look: () => unknown
  seen: unknown
}

/**
 * Starts a watch build for what bundlers cannot watch. They miss files that do not exist yet, and
 * they build without end if they watch a folder that holds their output. So this class polls, and
 * touches a temporary file that the bundler does watch.
 */
export class RebuildTrigger {
  /** For the bundler to watch. */
  readonly file: string
  readonly #checks = new Map<string, Check>()
  readonly #removeFile: () => void
  #timer: NodeJS.Timeout | undefined
  #builtAt = 0
  #isWaiting = false

  constructor() {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'typed-mustache-')))
    this.#removeFile = () => rmSync(folder, { recursive: true, force: true })
    process.once('exit', this.#removeFile)
    this.file = join(folder, 'rebuild')
    writeFileSync(this.file, '')
    this.#pollAfter(MIN_PAUSE_MS)
  }

  /** Starts a build whenever `look` returns a new value. A call also shows that a build has begun. */
  follow(key: string, look: () => unknown): void {
    this.#builtAt = performance.now()
    this.#isWaiting = false
    if (!this.#checks.has(key)) this.#checks.set(key, { look, seen: look() })
  }

  stop(): void {
    clearTimeout(this.#timer)
    process.off('exit', this.#removeFile)
    this.#removeFile()
  }

  #pollAfter(pause: number): void {
    this.#timer = setTimeout(() => {
      const start = performance.now()
      try {
        this.#poll()
      } catch {
        // A folder may be unreadable for a moment, which must not end the process.
      }
      this.#pollAfter(Math.max(MIN_PAUSE_MS, PAUSE_FACTOR * (performance.now() - start)))
    }, pause).unref()
  }

  #poll(): void {
    this.#isWaiting &&= performance.now() - this.#builtAt < UNSURE_MS
    for (const check of this.#checks.values()) {
      const now = check.look()
      this.#isWaiting ||= now !== check.seen
      check.seen = now
    }
    if (this.#isWaiting) writeFileSync(this.file, `${performance.now()}`)
  }
}
