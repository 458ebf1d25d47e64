import type { Encoded } from '../streaming/encoded.ts'
import type { Sink } from '../streaming/sink.ts'
import {
  encodeDigits,
  encodeHtml,
  encodeShort,
  IS_SPECIAL_IN_HTML,
  MAX_GROWTH,
  MAX_PIECE,
  Slab,
} from './utf8.ts'

const FIRST_SLAB = 8 * 1024
const MAX_SLAB = 64 * 1024
/** Static text of this many bytes is handed on as it is. Less is cheaper to copy than to hand on. */
const SHARED = 256
/** Up to this length, a loop here beats a call to the platform's encoder. */
const SHORT = 48

const LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1
const NOTHING_SPECIAL = new Uint8Array(256)

/** Encodes a render as UTF-8, and emits it in chunks. Those of static text are shared by all renders. */
export class ByteSink implements Sink {
  readonly cleanups: Set<() => void> = new Set()
  /** The size at which the sink is full. */
  pauseAt: number = Infinity
  readonly #emit: (bytes: Uint8Array) => void
  readonly #reuses: boolean
  #slab: Slab
  /** What is not emitted yet lies between these two. There is always room after it for `SHARED` bytes. */
  #start = 0
  #end = 0
  #emitted = 0
  /** The first half of a surrogate pair, kept until the next text says whether it has a second. */
  #half: string | undefined

  /** `scratch` is used over and over, so `emit` must be done with its bytes when it returns. */
  constructor(emit: (bytes: Uint8Array) => void, scratch?: Slab) {
    this.#emit = emit
    this.#reuses = scratch !== undefined
    this.#slab = scratch ?? new Slab(FIRST_SLAB)
  }

  get size(): number {
    return this.#emitted + this.#end - this.#start
  }

  get full(): boolean {
    return this.size >= this.pauseAt
  }

  put(encoded: Encoded): void {
    const { size, words } = encoded
    if (size >= SHARED || this.#half !== undefined) return this.#putLong(encoded)
    const { view } = this.#slab
    const end = this.#end
    for (let index = 0; index < words.length; index++)
      view.setFloat64(end + index * 8, words[index]!, LITTLE_ENDIAN)
    this.#advance(end + size)
  }

  text(text: string): void {
    this.#write(text, NOTHING_SPECIAL)
  }

  html(text: string): void {
    this.#write(text, IS_SPECIAL_IN_HTML)
  }

  digits(count: number): void {
    this.#dropHalf()
    this.#advance(encodeDigits(count, this.#slab.bytes, this.#end))
  }

  flush(): void {
    const bytes = this.#slab.bytes.subarray(this.#start, this.#end)
    this.#start = this.#end = this.#reuses ? 0 : this.#end
    if (bytes.length) this.#send(bytes)
  }

  /** For a caller that has flushed, and is done with all that was emitted. */
  rewind(): void {
    this.#start = this.#end = 0
  }

  finish(): void {
    this.#dropHalf()
    this.flush()
  }

  #write(text: string, special: Uint8Array): void {
    const isShort = text.length <= SHORT && this.#half === undefined
    const end = isShort ? encodeShort(text, special, this.#slab.bytes, this.#end) : -1
    if (end < 0) this.#writeLong(text, special === IS_SPECIAL_IN_HTML)
    else this.#advance(end)
  }

  #writeLong(text: string, isHtml: boolean): void {
    for (let from = 0; from < text.length; from += MAX_PIECE - 1) {
      let piece = (this.#half ?? '') + text.slice(from, from + MAX_PIECE - 1)
      this.#half =
        (piece.charCodeAt(piece.length - 1) & 0xfc00) === 0xd800 ? piece.slice(-1) : undefined
      if (this.#half) piece = piece.slice(0, -1)
      if (this.#end + piece.length * MAX_GROWTH > this.#slab.bytes.length) this.#makeRoom()
      const slab = this.#slab
      this.#advance(
        isHtml ? encodeHtml(piece, slab, this.#end) : this.#end + slab.encode(piece, this.#end),
      )
    }
  }

  #putLong({ text, bytes }: Encoded): void {
    if (!bytes) return this.text(text)
    this.#dropHalf()
    this.flush()
    this.#send(bytes)
  }

  #dropHalf(): void {
    if (this.#half === undefined) return
    this.#half = undefined
    this.text('\ufffd')
  }

  #advance(end: number): void {
    this.#end = end
    if (end + SHARED > this.#slab.bytes.length) this.#makeRoom()
  }

  #makeRoom(): void {
    this.flush()
    if (this.#reuses) return
    this.#slab = new Slab(Math.min(this.#slab.bytes.length * 2, MAX_SLAB))
    this.#start = this.#end = 0
  }

  #send(bytes: Uint8Array): void {
    this.#emitted += bytes.length
    this.#emit(bytes)
  }
}
