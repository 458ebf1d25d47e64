// `/dom` in Chromium, beside `innerHTML`, two morphing libraries and lit-html. Layout is included.

import fs from 'node:fs'
import http from 'node:http'
import { chromium } from 'playwright-core'
import mustache from 'vite-plugin-typed-mustache'
import { findChromium } from '../support/chromium.js'
import { bundle, withProject } from './bundle.js'
import { LIBRARIES, PACKAGES } from './dom-libraries.js'
import { OPERATIONS } from './dom-page.js'
import { median, ratios } from './measure.js'
import { gzipped } from './size-engines.js'
import { printTable, times } from './table.js'

const ROWS = 1000
const ROUNDS = Number(process.env.ROUNDS ?? 15)
const GROWTH_ROUNDS = Math.ceil(ROUNDS / 3)

const row = (id, label) =>
  `<tr id="row-${id}"><td>${id}</td><td><a href="#${id}">${label}</a></td><td><button class="remove">Remove</button></td></tr>\n`

const fromTemplate = (render) => `import table from './table.mustache'
${render}
export default (root, model) => render(root, table, model)`

const WAYS = {
  innerHTML: fromTemplate(
    'const render = (root, template, model) => (root.innerHTML = template(model))',
  ),
  ...Object.fromEntries(
    Object.keys(LIBRARIES).map((name, index) => [
      name,
      fromTemplate(`import { render } from './library-${index}.js'`),
    ]),
  ),
  'lit-html': `import { html, render } from 'lit-html'
import { repeat } from 'lit-html/directives/repeat.js'
const row = ({ id, label }) => html\`${row('${id}', '${label}')}\`
export default (root, { rows }) =>
  render(html\`<table><tbody>\${repeat(rows, ({ id }) => id, row)}</tbody></table>\`, root)`,
}
const NAMES = Object.keys(WAYS)

const FILES = {
  'table.mustache': `<table><tbody>{{#rows}}${row('{{id}}', '{{label}}')}{{/rows}}</tbody></table>`,
  ...Object.fromEntries(
    Object.values(LIBRARIES).map((code, index) => [`library-${index}.js`, code]),
  ),
}

/** Serves the page, and each way's bundle under its index. Isolation gives the page a finer clock. */
async function serve(bundles) {
  const scripts = { ...bundles, page: fs.readFileSync(new URL('dom-page.js', import.meta.url)) }
  const server = http.createServer(({ url }, reply) => {
    const script = scripts[url.slice(1)]
    reply.writeHead(200, {
      'content-type': script ? 'text/javascript' : 'text/html',
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    })
    reply.end(script ?? '<!doctype html><body>')
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  return server
}

/** The times of each `[name, operation, rows]` in each round. They take turns, after one round to warm up. */
async function timeInTurns(page, tasks, rounds) {
  const results = tasks.map(() => [])
  for (let round = 0; round <= rounds; round++) {
    for (const turn of tasks.keys()) {
      const index = (turn + round) % tasks.length
      const [name, ...rest] = tasks[index]
      const time = await page.evaluate(
        `Promise.all([import('/page'), import('/${NAMES.indexOf(name)}')])
          .then(([page, way]) => page.timeOperation(way.default, ...${JSON.stringify(rest)}))`,
      )
      if (round) results[index].push(time)
    }
  }
  return results
}

async function measure(page, operation) {
  const tasks = NAMES.map((name) => [name, operation, ROWS])
  const results = await timeInTurns(page, tasks, ROUNDS)
  const [base, ours] = results
  const cells = results.map(
    (own) => `${median(own).toFixed(1)} (${times(median(ratios(own, base)))})`,
  )

  const sizes = ['/dom', 'innerHTML'].flatMap((name) =>
    [ROWS, 10 * ROWS].map((rows) => [name, operation, rows]),
  )
  const [few, many, baseFew, baseMany] = await timeInTurns(page, sizes, GROWTH_ROUNDS)
  const growth = median(ratios(many, few))
  const overBase = median(ratios(ours, base))
  const limit = operation === 'create' ? 1.2 : 1
  return {
    speed: [operation, ...cells, times(median(ratios(ours, results.at(-1))))],
    targets: [
      operation,
      `${times(overBase)} (${overBase <= limit ? 'within' : 'OVER'} ${limit}x)`,
      `${times(growth)} (${growth <= 12 ? 'within' : 'OVER'} 12x)`,
      times(median(ratios(baseMany, baseFew))),
    ],
  }
}

export async function run() {
  const executablePath = await findChromium()
  if (!executablePath) return console.log('\nSkipped dom: found no Chromium.')
  const bundles = []
  for (const main of Object.values(WAYS)) {
    const files = { ...FILES, 'main.js': main }
    bundles.push(await withProject(files, (project) => bundle(project, [mustache()]), PACKAGES))
  }

  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--js-flags=--expose-gc'],
  })
  const server = await serve(bundles)
  try {
    const page = await browser.newPage()
    await page.goto(`http://127.0.0.1:${server.address().port}/`)
    const rows = []
    for (const operation of Object.keys(OPERATIONS)) rows.push(await measure(page, operation))
    printTable(
      `Milliseconds for ${ROWS} rows in Chromium ${browser.version()}, and as a multiple of innerHTML`,
      ['', ...NAMES, '/dom over lit-html'],
      [
        ...rows.map(({ speed }) => speed),
        [
          'bytes, gzipped',
          ...bundles.map(gzipped),
          times(gzipped(bundles[1]) / gzipped(bundles.at(-1))),
        ],
      ],
    )
    printTable(
      '/dom against its targets',
      ['', 'over innerHTML', 'ten times the rows', 'the same for innerHTML'],
      rows.map(({ targets }) => targets),
    )
  } finally {
    await browser.close()
    server.close()
  }
}
