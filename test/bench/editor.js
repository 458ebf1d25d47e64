import { execFileSync } from 'node:child_process'
import { startEditor } from '../support/language-server.js'
import { openEditor } from '../support/lsp.js'
import { openTsserver } from '../support/tsserver.js'
import { withProject } from './bundle.js'
import { median, millisecondsOf, ratios } from './measure.js'
import { printTable, times } from './table.js'
import { pages } from './workloads/typed-pages.js'

const COUNT = 500
const WARM_UP = 30
const ROUNDS = 101
const EDITS = 1000
const SAMPLES = 4

const TEMPLATE = 'page-0.mustache'
const SCRIPT = 'page-0.ts'

/** The first page, as a function. It reads the same keys of the same model. */
const script = `import type { Page } from './model-0.js'
import { layout, pager, user } from './parts.js'

export const page = ({ site, heading0, currency, orders, pages }: Page): string =>
  layout(site, \`\${heading0} | \${site.title}\`, \`<h1>\${heading0}</h1>
\${orders.map(({ id, owner, note0, status, lines, total }, index) => \`
<article id="order-\${id}" class="order\${index ? '' : ' first'}">
  <h2>\${index + 1}. \${owner.name}</h2>
  \${user(owner)}
  \${note0 ? \`<p class="note">\${note0}</p>\` : ''}
  \${status.kind === 'open' ? \`<p>Due on \${status.due}</p>\` : ''}
  \${status.kind === 'paid' ? \`<p>Paid \${status.amount} \${currency}</p>\` : ''}
  <table>
    \${lines.map(({ label, quantity, price }) => \`<tr><td>\${label}</td><td>\${quantity}</td><td>\${price.toFixed()} \${currency}</td></tr>\`).join('')}
  </table>
  <footer>\${lines.length} lines, \${total()} \${currency}</footer>
</article>\`).join('')}
\${pager(pages)}\`)
`

const FILES = {
  ...pages(COUNT),
  [SCRIPT]: script,
  'parts.ts': `import type { Site, User } from './site.js'
export declare function layout(site: Site, title: string, body: string): string
export declare function user(user: User): string
export declare function pager(pages: { number: number }[]): string`,
}

/** The text after a keystroke in `owner.name`. No text comes twice, so no cache can hold the answer. */
const keystroke = (file, count) => FILES[file].replace('owner.name', `owner.n${count}‸`)

/** Each gives the tasks that take a file from a keystroke to an answer, and throw on a wrong answer. */
function tasksOf(editor, file, errorsOf) {
  let count = 0
  return {
    async diagnostics() {
      editor.type(file, keystroke(file, ++count))
      const errors = JSON.stringify(await errorsOf(file))
      if (!errors.includes(`n${count}`)) throw new Error(`${file}: missed the typo in ${errors}`)
    },
    async completion() {
      const found = await editor.completions(editor.type(file, keystroke(file, ++count)))
      if (!('name' in found)) throw new Error(`${file}: offered ${Object.keys(found)}`)
    },
    /** Waits for the diagnostics that follow a completion, so that they delay no other task. */
    settle: () => errorsOf(file),
  }
}

/** The resident megabytes of a process and all below it. */
function megabytesBelow(root) {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
  const rows = table.split('\n').map((line) => line.trim().split(/\s+/).map(Number))
  const kilobytes = (pid) =>
    rows.reduce(
      (sum, [own, parent, rss]) => sum + (own === pid ? rss : parent === pid ? kilobytes(own) : 0),
      0,
    )
  return Math.round(kilobytes(root) / 1024)
}

async function measure(version, open, project) {
  const ours = await startEditor(project)
  const theirs = await open(project)
  const template = tasksOf(ours, TEMPLATE, ours.diagnostics)
  const sides = [template, tasksOf(theirs, SCRIPT, theirs.errors)]
  const rows = []
  for (const task of ['diagnostics', 'completion']) {
    const taken = sides.map(() => [])
    for (let round = -WARM_UP; round < ROUNDS; round++) {
      for (const [index, side] of sides.entries()) {
        const time = await millisecondsOf(side[task])
        await side.settle()
        if (round >= 0) taken[index].push(time)
      }
    }
    const medians = taken.map((list) => median(list).toFixed(1))
    rows.push([`${version}, ${task}`, ...medians, times(median(ratios(...taken)))])
  }
  await theirs.close()

  const memory = [megabytesBelow(ours.pid)]
  for (let edit = 1; edit <= EDITS; edit++) {
    await template.completion()
    await template.settle()
    if (edit % (EDITS / SAMPLES) === 0) memory.push(megabytesBelow(ours.pid))
  }
  await ours.close()
  return { rows, memory: [version, ...memory] }
}

export async function run() {
  const results = []
  for (const [version, typescript, open] of [
    ['TypeScript 7.1', 'typescript', openEditor],
    ['TypeScript 5.9', 'typescript-5', openTsserver],
  ])
    results.push(await withProject(FILES, (one) => measure(version, open, one), { typescript }))
  printTable(
    `Milliseconds from a keystroke to the answer, among ${COUNT} typed templates, median of ${ROUNDS}`,
    ['', 'template', '.ts file', 'ratio'],
    results.flatMap(({ rows }) => rows),
  )
  printTable(
    'Resident megabytes of the language server and its processes, after more edits',
    ['', ...Array.from({ length: SAMPLES + 1 }, (_, index) => (index * EDITS) / SAMPLES)],
    results.map(({ memory }) => memory),
  )
}
