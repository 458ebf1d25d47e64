import { hoganSize, mustacheJsSize, ourServerSize, ourSize } from './size-engines.js'
import { realSets, small, smallWithPartial } from './size-samples.js'
import { printTable, times } from './table.js'

const SAMPLES = {
  'a heading and a list': small,
  'with an indented partial': smallWithPartial,
  ...realSets,
}

export async function run() {
  const sizes = []
  const lambdas = []
  for (const [name, sample] of Object.entries(SAMPLES)) {
    if (!sample) {
      console.log(`\nSkipped ${name}: TEST_DATA_DIR does not hold it.`)
      continue
    }
    const client = await ourSize(sample)
    const hogan = await hoganSize(sample)
    const others = [
      await ourSize(sample, { minify: true }),
      await ourServerSize(sample),
      await mustacheJsSize(sample),
    ]
    const cell = (bytes) => `${bytes} (${times(bytes / hogan)})`
    sizes.push([name, ...[client, ...others].map(cell), hogan])

    const lambda = firstSectionName(sample)
    const withLambda = await ourSize(sample, { lambdas: [lambda] })
    lambdas.push([name, lambda, cell(withLambda), withLambda - client])
  }
  printTable(
    'Bytes with the runtime, minified and gzipped, and the ratio to Hogan',
    ['', 'client build', 'with minify', 'server build', 'mustache.js', 'Hogan, precompiled'],
    sizes,
  )
  printTable(
    "Bytes of the client build when the option `lambdas` declares one section's name",
    ['', 'name', 'in all', 'added'],
    lambdas,
  )
}

function firstSectionName({ files, pages }) {
  return /\{\{#\s*([\w-]+)\s*\}\}/.exec(pages.map((page) => files[page]).join(''))[1]
}
