// Streams a gigabyte through the built template that it is given, and prints the figures as JSON.

import { pathToFileURL } from 'node:url'
import { stream } from 'vite-plugin-typed-mustache/server'
import { peakMemory } from './measure.js'
import { table } from './workloads/table.js'

const { default: template } = await import(pathToFileURL(process.argv[2]))
let bytes = 0

function* rows() {
  for (let id = 0; bytes < 2 ** 30; id++) yield { ...table.data.rows[id % 100], id }
}

const start = performance.now()
for await (const chunk of stream(template, { ...table.data, rows: rows() })) bytes += chunk.length
const seconds = (performance.now() - start) / 1000
console.log(JSON.stringify({ bytes, seconds, memory: peakMemory() }))
