import { concatenate, streamOf } from './bytes.ts'

/** Where bytes go. It may keep the arrays that it is given, but must not change them. */
export interface Output {
  write(bytes: Uint8Array): unknown
  close?(): unknown
}

/** An output that holds on to what is written. */
export interface StoredOutput extends Output {
  /** The number of bytes. */
  readonly size: number
  write(bytes: Uint8Array): void
  /** Empties it, for another use. */
  close(): void
  /** A copy of the bytes. */
  bytes(): Uint8Array<ArrayBuffer>
  stream(): ReadableStream<Uint8Array>
  /** Writes the bytes to another output, and returns that. */
  transferTo<Target extends Output>(output: Target): Target
}

export interface LimitedOutput<Consumer extends Output = Output> extends Output {
  readonly limit: number
  /** The number of bytes written so far. */
  readonly size: number
  /** What `open` returned, once it has been called. */
  readonly consumer: Consumer | undefined
  write(bytes: Uint8Array): void
  /** Opens the consumer if that is still to do, and closes it. */
  close(): void
}

class BufferedOutput implements StoredOutput {
  size = 0
  #buffer = new Uint8Array(0)

  write(bytes: Uint8Array): void {
    const size = this.size + bytes.length
    if (size > this.#buffer.length) {
      const grown = new Uint8Array(Math.max(size, this.#buffer.length * 2))
      grown.set(this.#buffer.subarray(0, this.size))
      this.#buffer = grown
    }
    this.#buffer.set(bytes, this.size)
    this.size = size
  }

  close(): void {
    this.size = 0
  }

  bytes(): Uint8Array<ArrayBuffer> {
    return this.#buffer.slice(0, this.size)
  }

  stream(): ReadableStream<Uint8Array> {
    return streamOf(this.size ? [this.bytes()].values() : [].values())
  }

  transferTo<Target extends Output>(output: Target): Target {
    // The next use overwrites the buffer, and the other output may keep what it gets.
    if (this.size)
      output.write(copiesAtOnce(output) ? this.#buffer.subarray(0, this.size) : this.bytes())
    return output
  }
}

class ChunkedOutput implements StoredOutput {
  size = 0
  #chunks: Uint8Array[] = []

  write(bytes: Uint8Array): void {
    this.#chunks.push(bytes)
    this.size += bytes.length
  }

  close(): void {
    this.#chunks = []
    this.size = 0
  }

  bytes(): Uint8Array<ArrayBuffer> {
    return concatenate(this.#chunks)
  }

  stream(): ReadableStream<Uint8Array> {
    return streamOf(copies([...this.#chunks]))
  }

  transferTo<Target extends Output>(output: Target): Target {
    for (const chunk of this.#chunks.slice()) output.write(chunk)
    return output
  }
}

/** One array that grows as needed, and keeps its memory after `close()`. */
export function bufferedOutput(): StoredOutput {
  return new BufferedOutput()
}

/** A list of chunks, in which long static text is shared with the template, not copied. */
export function chunkedOutput(): StoredOutput {
  return new ChunkedOutput()
}

/**
 * Holds back up to `limit` bytes, and calls `open` once for the output that gets them: with -1 as soon
 * as there are more, or else with their number at `close()`.
 */
export function limitedOutput<Consumer extends Output>(
  limit: number,
  open: (size: number) => Consumer,
): LimitedOutput<Consumer> {
  assertLimit(limit)
  const held = chunkedOutput()
  let state: 'holding' | 'open' | 'closed' = 'holding'

  function release(size: number): void {
    // Should `open` throw, it is still not called again.
    state = 'closed'
    output.consumer = open(size)
    state = 'open'
    held.transferTo(output.consumer)
    held.close()
  }

  const output = {
    limit,
    size: 0,
    consumer: undefined as Consumer | undefined,
    write(bytes: Uint8Array): void {
      if (state === 'closed') throw new Error('This output is closed.')
      output.size += bytes.length
      if (state === 'holding' && output.size > limit) release(-1)
      ;(output.consumer ?? held).write(bytes)
    },
    close(): void {
      if (state === 'holding') release(output.size)
      if (state === 'closed') return
      state = 'closed'
      output.consumer!.close?.()
    },
  }
  return output
}

export function assertLimit(limit: number): void {
  if (!(typeof limit === 'number' && limit >= 0))
    throw new RangeError(`limit must be a number of bytes, not ${String(limit)}.`)
}

export function copiesAtOnce(output: Output): boolean {
  return output instanceof BufferedOutput
}

/** A stream's reader may transfer a chunk, which would empty a shared one for everybody. */
function* copies(chunks: readonly Uint8Array[]): Generator<Uint8Array> {
  for (const chunk of chunks) yield new Uint8Array(chunk)
}
