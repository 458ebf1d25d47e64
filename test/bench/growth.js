import mustache from 'vite-plugin-typed-mustache'
import { bundle, withProject } from './bundle.js'
import { apps } from './growth-apps.js'
import { median, millisecondsOf } from './measure.js'
import { printTable, times } from './table.js'

const COUNT = 100
const ROUNDS = 3

/** One build, with a new plugin, so that nothing is remembered from the last. */
function sample(files) {
  return withProject(files, async (project) => {
    let code
    const time = await millisecondsOf(async () => (code = await bundle(project, [mustache()])))
    return { time, input: Object.values(files).join('').length, output: code.length }
  })
}

export async function run() {
  const rows = []
  for (const [name, app] of Object.entries(apps)) {
    // A first build also loads and warms up code, which would hide growth.
    await sample(app(COUNT))
    const small = []
    const large = []
    for (let round = 0; round < ROUNDS; round++) {
      small.push(await sample(app(COUNT)))
      large.push(await sample(app(COUNT * 10)))
    }
    const medians = (figure) => [small, large].map((all) => median(all.map((one) => one[figure])))
    const growth = (figure) => times(medians(figure)[1] / medians(figure)[0])
    rows.push([
      name,
      ...medians('time').map(Math.round),
      ...['time', 'input', 'output'].map(growth),
    ])
  }
  printTable(
    `Growth of a Vite build from ${COUNT} to ${COUNT * 10}, median of ${ROUNDS}`,
    ['', `ms for ${COUNT}`, `ms for ${COUNT * 10}`, 'build time', 'input bytes', 'bundle bytes'],
    rows,
  )
}
