import { ByteSink } from './byte-sink.ts'
import { concatenate, streamOf } from './bytes.ts'
import { render, type Renderer } from './write.ts'

const CHUNK_SIZE = 16 * 1024

/**
 * A render as chunks that are the reader's own. It runs only as far as the next one needs. The first
 * has at least `firstSize` bytes, unless the render ends or throws before that.
 */
export function* chunksOf<Model>(
  template: Renderer<Model>,
  model: Model,
  firstSize: number = CHUNK_SIZE,
): Generator<Uint8Array<ArrayBuffer>> {
  const pieces: Uint8Array[] = []
  const sink = new ByteSink((bytes) => pieces.push(bytes))
  function* take(): Generator<Uint8Array<ArrayBuffer>> {
    sink.flush()
    sink.pauseAt = sink.size + CHUNK_SIZE
    const chunk = concatenate(pieces.splice(0))
    sink.rewind()
    if (chunk.length) yield chunk
  }

  sink.pauseAt = firstSize
  try {
    for (const _ of render(template, model, sink)) yield* take()
  } catch (error) {
    // What comes of an error depends on how much was rendered, not on where the render could pause.
    yield* take()
    throw error
  }
  yield* take()
}

/** The render as UTF-8. It keeps pace with the reader, and stops if that cancels. */
export function stream<Model>(
  template: Renderer<Model>,
  model: NoInfer<Model>,
): ReadableStream<Uint8Array> {
  return streamOf(chunksOf(template, model))
}
