import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import mustache from 'vite-plugin-typed-mustache'
import { bufferedOutput, write } from 'vite-plugin-typed-mustache/server'
import { bundle, withProject } from './bundle.js'
import { buildWorkloads } from './engines.js'
import { geometricMean, race, timePerCall } from './measure.js'
import { printTable, times } from './table.js'
import { workloads } from './workloads/index.js'

/** The same data with Cyrillic letters in place of Latin ones. */
function inCyrillic(data) {
  const letter = (char) => String.fromCharCode(char.charCodeAt(0) + 0x430 - 0x61)
  const replace = (_, value) =>
    typeof value === 'string' ? value.replace(/[a-z]/g, letter) : value
  return JSON.parse(JSON.stringify(data, replace))
}

export async function run() {
  const templates = await buildWorkloads(workloads, { streaming: true })
  const output = bufferedOutput()
  const scripts = { ASCII: structuredClone, Cyrillic: inCyrillic }

  const rows = Object.entries(scripts).map(([script, translate]) => {
    const races = Object.entries(workloads).map(([name, workload]) => {
      const [template, data] = [templates[name], translate(workload.data)]
      assert(Buffer.from(template(data)).equals(write(template, data, bufferedOutput()).bytes()))
      return {
        write: () => write(template, data, output).close(),
        string: () => Buffer.from(template(data)),
      }
    })
    for (const task of races.flatMap(Object.values)) timePerCall(task, 100)
    const ratios = races.map(race).map((result) => result.string / result.write)
    return [script, ...[...ratios, geometricMean(ratios)].map(times)]
  })
  printTable(
    'Speed of write() over Buffer.from(template(model))',
    ['data', ...Object.keys(workloads), 'geometric mean'],
    rows,
  )

  const files = {
    'page.mustache': workloads.table.templates.page,
    'main.js': "export { default } from './page.mustache'",
  }
  const sample = await withProject(files, async (project) => {
    project.write({ 'bundle.js': await bundle(project, [mustache({ streaming: true })]) })
    const script = fileURLToPath(new URL('write-sample.js', import.meta.url))
    return JSON.parse(
      execFileSync(process.execPath, [script, project.path('bundle.js')], { encoding: 'utf8' }),
    )
  })
  const megabytes = (bytes) => Math.round(bytes / 1e6)
  printTable(
    'stream() of the table, from a generator',
    ['MB streamed', 'seconds', 'peak resident MB'],
    [[megabytes(sample.bytes), sample.seconds.toFixed(1), megabytes(sample.memory)]],
  )
}
