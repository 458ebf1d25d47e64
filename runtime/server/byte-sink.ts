import { escapeHtml } from '../escaping/escapers.ts'
import type { Encoded } from '../streaming/encoded.ts'
import type { Sink } from '../streaming/sink.ts'

const FIRST_SLAB = 4 * 1024
const MAX_SLAB = 64 * 1024
/** Static text of this many bytes is handed on as it is. Less is cheaper to copy than to hand on. */
const SHARED = 256
/** Up to this length, a loop here beats a call to the platform's encoder. */
const SHORT = 128

const LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1
const encoder = /* @__PURE__ */ new TextEncoder()
const PLAIN = /* @__PURE__ */ new Uint8Array(128)
const SPECIAL_IN_HTML = /* @__PURE__ */ PLAIN.map(
  (_, code) => escapeHtml(String.fromCharCode(code)).length - 1,
)

export interface SinkOptions {
  /** Whether `emit` may be given the bytes of static text, which nobody must then change. */
  share: boolean
  /** Memory to use over and over, if `emit` is done with its bytes when it returns. */
  scratch?: Uint8Array | undefined
}

/** Encodes a render as UTF-8, and emits it in chunks. */
export class ByteSink implements Sink {
  readonly cleanups: Set<() => void> = new Set()
  /** The size at which the sink is full. */
  pauseAt: number = Infinity
  readonly #emit: (bytes: Uint8Array) => void
  readonly #share: boolean
  readonly #reuses: boolean
  #slab: Uint8Array
  #view: DataView
  /** What is not emitted yet lies between these two. */
  #start = 0
  #end = 0
  #emitted = 0
  /** The first half of a surrogate pair, kept until the next text says whether it has a second. */
  #half = ''

  constructor(emit: (bytes: Uint8Array) => void, { share, scratch }: SinkOptions) {
    this.#emit = emit
    this.#share = share
    this.#reuses = scratch !== undefined
    this.#slab = scratch ?? new Uint8Array(FIRST_SLAB)
    this.#view = new DataView(this.#slab.buffer)
  }

  get size(): number {
    return this.#emitted + this.#end - this.#start
  }

  get full(): boolean {
    return this.size >= this.pauseAt
  }

  put({ text, bytes, words }: Encoded): void {
    if (bytes === undefined || this.#half !== '') return this.#encode(text)
    const { length } = bytes
    if (length >= SHARED) return this.#putLong(bytes)
    if (this.#end + SHARED > this.#slab.length) this.#makeRoom()
    const view = this.#view
    const end = this.#end
    for (let index = 0; index < words.length; index++)
      view.setFloat64(end + index * 8, words[index]!, LITTLE_ENDIAN)
    this.#end = end + length
  }

  text(text: string): void {
    const done = this.#copyShort(text, PLAIN)
    if (done < text.length) this.#encode(text.slice(done))
  }

  html(text: string): void {
    const done = this.#copyShort(text, SPECIAL_IN_HTML)
    if (done < text.length) this.text(escapeHtml(text.slice(done)))
  }

  flush(): void {
    const bytes = this.#slab.subarray(this.#start, this.#end)
    this.#start = this.#end = this.#reuses ? 0 : this.#end
    if (bytes.length) this.#send(bytes)
  }

  finish(): void {
    if (this.#half) {
      this.#half = ''
      this.text('\ufffd')
    }
    this.flush()
  }

  #send(bytes: Uint8Array): void {
    this.#emitted += bytes.length
    this.#emit(bytes)
  }

  #putLong(bytes: Uint8Array): void {
    if (this.#end + bytes.length <= this.#slab.length && (this.#reuses || !this.#share)) {
      this.#slab.set(bytes, this.#end)
      this.#end += bytes.length
      return
    }
    this.flush()
    this.#send(this.#share ? bytes : bytes.slice())
  }

  /** Encodes a short text as far as its first surrogate or `special` character. Gives that length. */
  #copyShort(text: string, special: Uint8Array): number {
    const { length } = text
    if (length > SHORT || this.#half !== '') return 0
    if (this.#end + SHORT * 3 > this.#slab.length) this.#makeRoom()
    const slab = this.#slab
    let end = this.#end
    let index = 0
    for (; index < length; index++) {
      const code = text.charCodeAt(index)
      if (code < 0x80) {
        if (special[code]) break
        slab[end++] = code
      } else if (code < 0x800) {
        slab[end++] = 0xc0 | (code >> 6)
        slab[end++] = 0x80 | (code & 0x3f)
      } else if (code < 0xd800 || code > 0xdfff) {
        slab[end++] = 0xe0 | (code >> 12)
        slab[end++] = 0x80 | ((code >> 6) & 0x3f)
        slab[end++] = 0x80 | (code & 0x3f)
      } else break
    }
    this.#end = end
    return index
  }

  #encode(more: string): void {
    const text = this.#half + more
    const endsInHalf = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800
    this.#half = endsInHalf ? text.slice(-1) : ''
    for (let rest = endsInHalf ? text.slice(0, -1) : text; rest;) {
      const { read, written } = encoder.encodeInto(rest, this.#slab.subarray(this.#end))
      this.#end += written
      rest = rest.slice(read)
      if (rest) this.#makeRoom()
    }
  }

  #makeRoom(): void {
    this.flush()
    if (this.#reuses) return
    this.#slab = new Uint8Array(Math.min(this.#slab.length * 2, MAX_SLAB))
    this.#view = new DataView(this.#slab.buffer)
    this.#start = this.#end = 0
  }
}
