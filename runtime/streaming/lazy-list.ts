import { iteratorExhausted, type Location } from '../errors.ts'
import { isList, isSet } from '../values/collections.ts'
import type { List } from '../values/context.ts'
import { drained } from '../values/sections.ts'
import type { Cleanup, Sink } from './sink.ts'

// A second section on an iterator sees its items again, unless there were more than this.
const MAX_KEPT_ITEMS = 50_000
const MAX_KEPT_OUTPUT = 4 * 1024 * 1024
/** An inverted section in a long loop would otherwise leave an iterator open for each pass. */
const MAX_OPEN = 256

/** Prepares a section's value so that, if it is an iterable, its items are taken one by one. */
export function lazily(
  sink: Sink,
  value: unknown,
  { file }: { file: string },
  line: number,
  column: number,
): unknown {
  if (Array.isArray(value) || !isList(value) || isSet(value) || drained.has(value)) return value
  if (sink.cleanups.size >= MAX_OPEN) for (const cleanup of sink.cleanups) cleanup(true)
  const iterator = value[Symbol.iterator]()
  // What can be iterated again starts afresh in each section, so its list is filed under a stand-in.
  const key = iterator === (value as object) ? value : { [Symbol.iterator]: () => iterator }
  drained.set(key, new LazyList(iterator, sink, { file, line, column }))
  return key
}

/** Stays one item ahead of the loop, which is all that `length` has to tell it. */
class LazyList implements List {
  length = 0
  readonly #items: unknown[] = []
  readonly #iterator: Iterator<unknown>
  readonly #sink: Sink
  readonly #at: Location
  readonly #sizeAtStart: number
  #dropped = 0
  #isEntered = false
  /** `cut` means that there may have been more items, which a later section must not take for none. */
  #state: 'open' | 'done' | 'cut' = 'open'

  constructor(iterator: Iterator<unknown>, sink: Sink, at: Location) {
    this.#iterator = iterator
    this.#sink = sink
    this.#at = at
    this.#sizeAtStart = sink.size
    sink.cleanups.add(this.#cleanup)
    this.#pull()
  }

  at(index: number): unknown {
    if (index < this.#dropped || this.#state === 'cut') throw iteratorExhausted(this.#at)
    this.#isEntered = true
    const isLong = index > MAX_KEPT_ITEMS || this.#sink.size - this.#sizeAtStart > MAX_KEPT_OUTPUT
    if (isLong && this.#state === 'open' && index + 1 === this.length)
      this.#dropped += this.#items.splice(0, index - this.#dropped).length
    if (index + 1 === this.length) this.#pull()
    return this.#items[index - this.#dropped]
  }

  readonly #cleanup: Cleanup = (gently) => {
    if (!gently) {
      this.#end('cut')
      this.#iterator.return?.()
    } else if (!this.#isEntered) {
      while (this.#state === 'open' && this.length <= MAX_KEPT_ITEMS) this.#pull()
    }
  }

  #pull(): void {
    if (this.#state !== 'open') return
    const { done, value } = this.#iterator.next()
    if (done) return this.#end('done')
    this.#items.push(value)
    this.length++
  }

  #end(state: 'done' | 'cut'): void {
    this.#state = state
    this.#sink.cleanups.delete(this.#cleanup)
  }
}
