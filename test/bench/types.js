import { CLI, exec, tsconfig } from '../support/typescript.js'
import { withProject } from './bundle.js'
import { median, millisecondsOf } from './measure.js'
import { printTable } from './table.js'
import { page, pages } from './workloads/typed-pages.js'

const COUNTS = [50, 250, 500, 1000]
const DEPTH = 16
const ROUNDS = 3

/** Each level is a list of a union, which a match narrows. */
function nested() {
  let type = '{}'
  let body = '{{name0}}'
  for (let level = DEPTH - 1; level >= 0; level--) {
    type = `{ items: ({ kind: 'leaf' } | ({ kind: 'branch'; name${level}: string } & ${type}))[] }`
    body = `{{#items}}{{#kind.branch}}{{name${level}}}${body}{{/kind.branch}}{{/items}}`
  }
  return {
    'tsconfig.json': tsconfig({ skipLibCheck: true }),
    'page.mustache': `{{! @model ${type} }}${body}`,
  }
}

async function timeCheck(project) {
  const times = []
  for (let round = 0; round < ROUNDS; round++) {
    times.push(
      await millisecondsOf(async () => {
        const { status, output } = await exec(project, CLI, 'check')
        if (status !== 0) throw new Error(output)
      }),
    )
  }
  return median(times)
}

export async function run() {
  const time = (files) => withProject(files, timeCheck, { typescript: 'typescript' })
  const rows = []
  for (const count of COUNTS) {
    const total = await time(pages(count))
    rows.push([`${count} templates`, Math.round(total), (total / count).toFixed(1)])
  }
  rows.push([`1, nested ${DEPTH} deep`, Math.round(await time(nested())), ''])
  printTable(
    `Milliseconds for typed-mustache check on TypeScript 7, templates of ${page(1).length} bytes, median of ${ROUNDS}`,
    ['', 'in all', 'for each'],
    rows,
  )
}
