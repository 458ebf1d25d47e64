import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runs } from '../support/arbitraries.js'
import { ALL, buildTemplates } from './builds.js'

const built = buildTemplates({
  joined: '{{#parts}}{{.}}{{/parts}}{{a}}{{{b}}}{{#parts}}{{{.}}}{{/parts}}{{a}}',
  spaced: `é{{a}}😀{{{b}}}${'long ü '.repeat(50)}{{#parts}}{{.}}{{^-last}},{{/-last}}{{/parts}}{{b}}`,
  nested: '{{<frame}}{{$body}}{{b}}{{#parts}}\n  {{>leaf}}\n{{/parts}}{{a}}{{/body}}{{/frame}}',
  frame: '{{a}}{{$body}}{{/body}}{{b}}',
  leaf: '{{.}}\n{{{.}}}',
  'data.json': '["{{a}}{{b}}"{{#parts}},"{{.}}"{{/parts}}]',
})

const HIGH = '\ud83d'
const LOW = '\ude00'
const unit = fc.constantFrom(HIGH, LOW, HIGH + LOW, 'a', '<', '"', 'é', '語', '\uffff', '\0')
const short = fc.string({ unit, maxLength: 4 })
// Long values are encoded in pieces of 1,023 units, and short ones by other code up to 48.
const long = fc
  .tuple(
    fc.constantFrom('a', '"', '語', HIGH),
    fc.constantFrom(48, 1023, 2046, 1023 * 9),
    fc.integer({ min: 0, max: 3 }),
    short,
  )
  .map(([filler, boundary, before, rest]) => filler.repeat(boundary - before) + rest)
const number = fc.oneof(fc.integer(), fc.nat(11), fc.constantFrom(-0, 2 ** 31, 99.95, NaN))
const value = fc.oneof(short, short, long, number)
const models = fc.record({ a: value, b: value, parts: fc.array(value, { maxLength: 5 }) })
const limits = fc.oneof(
  fc.nat(100_000).map((limit) => () => limit),
  fc.integer({ min: -2, max: 2 }).map((offset) => (size) => Math.max(0, size + offset)),
  fc.constantFrom(0, 0.5, Infinity).map((limit) => () => limit),
)

const read = async (stream) => new Uint8Array(await new Response(stream).arrayBuffer())

test.each(ALL)('%s: every output is the UTF-8 of the string', async (build) => {
  const { write, bufferedOutput, chunkedOutput, limitedOutput, stream, respond } = built[build]
  const reused = bufferedOutput()
  const names = fc.constantFrom('joined', 'spaced', 'nested', 'data')

  const property = fc.asyncProperty(names, models, limits, async (name, model, limitFor) => {
    const template = built[build][name]
    const expected = Buffer.from(template(model))
    const limit = limitFor(expected.length)
    const size = expected.length > limit ? -1 : expected.length

    reused.close()
    const chunked = write(template, model, chunkedOutput())
    const kept = []
    write(template, model, { write: (bytes) => kept.push(bytes) })
    const opened = []
    const passedOn = []
    const limited = limitedOutput(limit, (announced) => {
      opened.push(announced)
      return { write: (bytes) => passedOn.push(bytes) }
    })
    write(template, model, limited).close()
    const response = respond(template, model, { limit })

    const outputs = {
      buffered: write(template, model, reused).bytes(),
      bufferedStream: await read(reused.stream()),
      transferred: reused.transferTo(chunkedOutput()).bytes(),
      chunked: chunked.bytes(),
      chunkedStream: await read(chunked.stream()),
      own: Buffer.concat(kept),
      limited: Buffer.concat(passedOn),
      stream: await read(stream(template, model)),
      respond: await read(response.body),
    }
    expect(Object.keys(outputs).filter((key) => !expected.equals(outputs[key]))).toEqual([])
    expect([reused.size, chunked.size, limited.size]).toEqual(Array(3).fill(expected.length))
    expect(opened).toEqual([size])
    expect(response.headers.get('content-length')).toBe(size < 0 ? null : `${size}`)
  })
  await fc.assert(property, runs(200))
})
