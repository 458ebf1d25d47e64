import { cleanUp, writeWith } from '../streaming/sink.ts'
import { rootContext, type DefinedTemplate } from '../template.ts'
import { ByteSink } from './byte-sink.ts'
import { copiesAtOnce, type Output } from './outputs.ts'
import { Slab } from './utf8.ts'

/** A template, or any other function from a model to text. */
export type Renderer<Model> = ((model: Model) => string) & { readonly contentType?: string }

const SCRATCH_SIZE = 32 * 1024
let spareScratch: Slab | undefined

/** Renders into `output` as UTF-8, and returns it. It is left open. */
export function write<Model, Target extends Output>(
  template: Renderer<Model>,
  model: NoInfer<Model>,
  output: Target,
): Target {
  // A getter in the model may call `write` in turn, so the scratch memory is taken, not borrowed.
  const scratch = copiesAtOnce(output) ? (spareScratch ?? new Slab(SCRATCH_SIZE)) : undefined
  if (scratch) spareScratch = undefined
  const sink = new ByteSink((bytes) => output.write(bytes), scratch)
  for (const _ of render(template, model, sink));
  spareScratch ??= scratch
  return output
}

/** Renders into `sink`, and yields whenever that is full. */
export function* render<Model>(
  template: Renderer<Model>,
  model: Model,
  sink: ByteSink,
): Generator<undefined> {
  // Most likely a miss in a registry.
  if (typeof template !== 'function')
    throw new TypeError(`Expected a template, not ${String(template)}.`)
  let isWhole = false
  try {
    const own = template as DefinedTemplate
    if (own.self === own) yield* writeWith(sink, own.render, rootContext(own, model), own) || []
    else sink.text(asText(template(model)))
    sink.finish()
    isWhole = true
  } finally {
    cleanUp(sink, isWhole)
  }
}

/** A promise would otherwise pass for an empty page. */
function asText(result: unknown): string {
  if (typeof result === 'string') return result
  const found = result instanceof Promise ? 'a promise' : result === null ? 'null' : typeof result
  throw new TypeError(`A template must return a string, not ${found}.`)
}
