// Builds and renders one job of one size, and prints the figures as JSON.

import { pathToFileURL } from 'node:url'
import mustache from 'vite-plugin-typed-mustache'
import { bundle, withProject } from './bundle.js'
import { millisecondsOf, peakMemory, race } from './measure.js'
import { table } from './workloads/table.js'

const { page } = table.templates
const rows = (length) => Array.from({ length }, (_, index) => table.data.rows[index % 100])

const JOBS = {
  template: (bytes) => [page.repeat(bytes / page.length), { ...table.data, rows: rows(2) }],
  data: (count) => [page, { ...table.data, rows: rows(count) }],
  nesting(levels) {
    let data = { name: 'leaf' }
    for (let level = 0; level < levels; level++) data = { name: `level ${level}`, child: data }
    return ['{{#child}}<div>{{name}}'.repeat(levels) + '</div>{{/child}}'.repeat(levels), data]
  },
}

const [text, data] = JOBS[process.argv[2]](Number(process.argv[3]))
const files = { 'page.mustache': text, 'main.js': "export { default } from './page.mustache'" }

await withProject(files, async (project) => {
  let code
  const build = await millisecondsOf(async () => (code = await bundle(project, [mustache()])))
  project.write({ 'bundle.js': code })
  const { default: template } = await import(pathToFileURL(project.path('bundle.js')))
  const { render } = race({ render: () => Buffer.byteLength(template(data)) })
  console.log(JSON.stringify({ build, code: code.length, render, memory: peakMemory() }))
})
