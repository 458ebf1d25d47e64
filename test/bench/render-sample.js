// Times every engine on every page, and prints the microseconds of each round as JSON.

import assert from 'node:assert/strict'
import { SERVER } from './bundle.js'
import { buildWorkloads, mustacheEngines, otherEngines } from './engines.js'
import { timePerCall, timeRounds } from './measure.js'
import { workloads } from './workloads/index.js'

/** Engines spell entities and indent partials in their own ways. All else must be the same. */
function normalize(html) {
  return html
    .replace(/&#x(\w+);/g, (_, hex) => `&#${parseInt(hex, 16)};`)
    .replace(/&#(47|61|96);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, '')
}

const server = await buildWorkloads(workloads, {}, SERVER)
const client = await buildWorkloads(workloads)
const interpreted = await buildWorkloads(workloads, { engine: 'interpreter' })

const races = Object.entries(workloads).map(([name, workload]) => {
  const { data, hand } = workload
  const renders = {
    'server build': server[name],
    'client build': client[name],
    interpreted: interpreted[name],
    'by hand': hand,
  }
  for (const render of Object.values(renders)) assert.equal(render(data), hand(data))
  for (const [engine, prepare] of Object.entries({ ...mustacheEngines, ...otherEngines })) {
    renders[engine] = prepare(workload)
    assert.equal(normalize(renders[engine](data)), normalize(hand(data)), `${engine} on ${name}`)
  }
  // Concatenation makes a rope, and whoever uses the result pays to flatten it.
  const flatten = ([engine, render]) => [engine, () => Buffer.byteLength(render(data))]
  return Object.fromEntries(Object.entries(renders).map(flatten))
})
// Every engine has seen every page before any is timed, as in a program that has run for a while.
for (const task of races.flatMap(Object.values)) timePerCall(task, 100)
console.log(JSON.stringify(races.map(timeRounds)))
