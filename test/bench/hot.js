import { chromium } from 'playwright-core'
import { createServer } from 'vite'
import mustache from 'vite-plugin-typed-mustache'
import { findChromium } from '../support/chromium.js'
import { createProject } from '../support/project.js'
import { median } from './measure.js'
import { printTable, times } from './table.js'
import { words } from './workloads/words.js'

const COUNTS = [10, 1000]
const ROUNDS = 69
const WARM_UP = 5
/** Longer than the watcher ignores a file for, and enough for the work that follows a save to end. */
const PAUSE_MS = 120

const body = (version) => `<h1>Version ${version}</h1><p>${words(version, 150)}</p>`

/** Each file paints the same markup. */
const EDITS = {
  script: (version) => ({
    'plain.js': `paint('script', ${JSON.stringify(body(version))})\nimport.meta.hot.accept()\n`,
  }),
  template: (version) => ({ 'page.mustache': `${body(version)}{{#rows}}{{name}}{{/rows}}` }),
  partial: (version) => ({ 'inner.mustache': `${body(version)}{{#rows}}{{name}}{{/rows}}` }),
}

// A task that is queued in a frame's callback runs once that frame is painted.
const INDEX = `<div id="script"></div><div id="template"></div><div id="partial"></div>
<script>
  function paint(id, html) {
    document.getElementById(id).innerHTML = html
    requestAnimationFrame(() => setTimeout(() => painted(id, performance.timeOrigin + performance.now())))
  }
</script>
<script type="module" src="/main.js"></script>`

const MAIN = `import { onUpdate } from 'vite-plugin-typed-mustache/runtime'
import './plain.js'
import template from './page.mustache'
import partial from './outer.mustache'
for (const other of Object.values(import.meta.glob('./others/*', { eager: true }))) other.default({})
for (const [id, render] of Object.entries({ template, partial }))
  onUpdate(render, () => paint(id, render({})))
window.ready = true`

function app(count) {
  const others = Array.from({ length: count - 4 }, (_, index) => [
    `others/${index}.mustache`,
    `${body(index)}{{>../shared}}`,
  ])
  return Object.assign(
    { 'index.html': INDEX, 'main.js': MAIN, 'outer.mustache': '{{>inner}}' },
    { 'shared.mustache': '{{site}}' },
    Object.fromEntries(others),
    ...Object.values(EDITS).map((edit) => edit(0)),
  )
}

/** The median milliseconds for each kind of edit. They take turns, in an order that rotates. */
async function measure(browser, project) {
  const server = await createServer({
    root: project.root,
    configFile: false,
    logLevel: 'error',
    plugins: [mustache()],
    server: { host: '127.0.0.1', port: 0 },
  })
  const page = await browser.newPage()
  try {
    await server.listen()
    const waiting = {}
    await page.exposeFunction('painted', (kind, time) => waiting[kind]?.(time))
    await page.goto(server.resolvedUrls.local[0], { timeout: 120_000 })
    await page.waitForFunction('window.ready')

    const kinds = Object.keys(EDITS)
    const samples = Object.fromEntries(kinds.map((kind) => [kind, []]))
    for (let round = 1; round <= WARM_UP + ROUNDS; round++) {
      for (const turn of kinds.keys()) {
        const kind = kinds[(turn + round) % kinds.length]
        // The saves fall evenly over a frame of 60 Hz.
        await new Promise((resolve) => setTimeout(resolve, PAUSE_MS + (round % 17)))
        const painted = new Promise((resolve) => (waiting[kind] = resolve))
        const saved = performance.timeOrigin + performance.now()
        project.write(EDITS[kind](round))
        const elapsed = (await painted) - saved
        if (round > WARM_UP) samples[kind].push(elapsed)
      }
    }
    return kinds.map((kind) => median(samples[kind]))
  } finally {
    await page.close()
    await server.close()
  }
}

export async function run() {
  const executablePath = await findChromium()
  if (!executablePath) return console.log('\nSave to paint needs Chromium. Set CHROMIUM_PATH.')
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] })
  const rows = []
  try {
    for (const count of COUNTS) {
      const project = createProject(app(count))
      const [script, ...ours] = await measure(browser, project).finally(project.remove)
      const cells = ours.map((time) => `${time.toFixed(1)} (${times(time / script)})`)
      rows.push([count, script.toFixed(1), ...cells])
    }
  } finally {
    await browser.close()
  }
  printTable(
    `Milliseconds from save to paint under the dev server, median of ${ROUNDS}`,
    ['templates loaded', 'plain module', 'template', 'partial'],
    rows,
  )
}
