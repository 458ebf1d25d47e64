import assert from 'node:assert/strict'
import fs from 'node:fs'
import { barChart } from './chart.js'
import { buildWorkloads, mustacheEngines, otherEngines } from './engines.js'
import { geometricMean, race, timePerCall } from './measure.js'
import { printTable, times } from './table.js'
import { workloads } from './workloads/index.js'

const PEERS = { ...mustacheEngines, ...otherEngines }

/** Engines spell entities and indent partials in their own ways. All else must be the same. */
function normalize(html) {
  return html
    .replace(/&#x(\w+);/g, (_, hex) => `&#${parseInt(hex, 16)};`)
    .replace(/&#(47|61|96);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, '')
}

export async function run() {
  const compiled = await buildWorkloads(workloads)
  const interpreted = await buildWorkloads(workloads, { engine: 'interpreter' })

  const races = Object.entries(workloads).map(([name, workload]) => {
    const { data, hand } = workload
    const renders = { compiled: compiled[name], 'by hand': hand, interpreted: interpreted[name] }
    for (const render of Object.values(renders)) assert.equal(render(data), hand(data))
    for (const [engine, prepare] of Object.entries(PEERS)) {
      renders[engine] = prepare(workload)
      assert.equal(normalize(renders[engine](data)), normalize(hand(data)), `${engine} on ${name}`)
    }
    // Concatenation makes a rope, and whoever uses the result pays to flatten it.
    const flatten = ([engine, render]) => [engine, () => Buffer.byteLength(render(data))]
    return Object.fromEntries(Object.entries(renders).map(flatten))
  })
  // Every engine has seen every page before any is timed, as in a program that has run for a while.
  for (const task of races.flatMap(Object.values)) timePerCall(task, 100)
  const results = races.map(race)

  const row = (label, timeOf) => {
    const ratios = results.map((result) => timeOf(result) / result.compiled)
    return [label, ...[...ratios, geometricMean(ratios)].map(times)]
  }
  const fastestMustache = (result) =>
    Math.min(...Object.keys(mustacheEngines).map((engine) => result[engine]))
  printTable(
    'Time of a render, as a multiple of the compiled template',
    ['', ...Object.keys(workloads), 'geometric mean'],
    [
      ['compiled, in µs', ...results.map((result) => result.compiled.toFixed(1)), ''],
      ...['by hand', 'interpreted', ...Object.keys(PEERS)].map((engine) =>
        row(engine, (result) => result[engine]),
      ),
      row('fastest other Mustache', fastestMustache),
    ],
  )

  const meanOf = (engine) =>
    geometricMean(results.map((result) => result[engine] / result.compiled))
  const bars = Object.keys(results[0]).map((engine) => [engine, meanOf(engine)])
  const chart = barChart('Time of a render, geometric mean (shorter is faster)', bars, [
    'compiled',
    'interpreted',
  ])
  fs.writeFileSync(new URL('../../docs/performance.svg', import.meta.url), chart)
}
