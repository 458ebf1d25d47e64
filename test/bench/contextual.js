// What `escape: 'contextual'` costs beside `html`, in time and in bytes.

import assert from 'node:assert/strict'
import { SERVER } from './bundle.js'
import { buildWorkloads } from './engines.js'
import { geometricMean, median, ratios, timePerCall, timeRounds } from './measure.js'
import { ourSize } from './size-engines.js'
import { realSets, small } from './size-samples.js'
import { printTable, times } from './table.js'
import { workloads } from './workloads/index.js'

const CONTEXTUAL = { escape: 'contextual' }
/** What the filters themselves may take. */
const RUNTIME_BYTES = 400

async function timeRow(label, build) {
  const builds = {
    html: await buildWorkloads(workloads, {}, build),
    contextual: await buildWorkloads(workloads, CONTEXTUAL, build),
  }
  const races = Object.entries(workloads).map(([page, { data }]) => {
    const { html, contextual } = builds
    assert.equal(contextual[page](data), html[page](data))
    return {
      html: () => Buffer.byteLength(html[page](data)),
      contextual: () => Buffer.byteLength(contextual[page](data)),
    }
  })
  for (const task of races.flatMap(Object.values)) timePerCall(task, 100)
  const pages = races
    .map(timeRounds)
    .map(({ html, contextual }) => median(ratios(contextual, html)))
  return [label, ...[...pages, geometricMean(pages)].map(times)]
}

async function sizeRow([name, sample]) {
  const html = await ourSize(sample)
  const whole = await ourSize(sample, CONTEXTUAL)
  return [name, html, whole, whole - html, times(Math.max(whole - RUNTIME_BYTES, html) / html)]
}

export async function run() {
  printTable(
    'Time of a render under contextual escaping, as a multiple of html',
    ['', ...Object.keys(workloads), 'geometric mean'],
    [await timeRow('server build', SERVER), await timeRow('client build')],
  )
  const rows = []
  for (const entry of Object.entries({ 'a heading and a list': small, ...realSets }))
    if (entry[1]) rows.push(await sizeRow(entry))
  printTable(
    'Bytes of a client build, minified and gzipped',
    ['', 'html', 'contextual', 'added', `over html, less ${RUNTIME_BYTES} B`],
    rows,
  )
}
