// `vite build` of a static site with `pages`, beside vite-plugin-handlebars and plain HTML.

import assert from 'node:assert'
import { execFileSync } from 'node:child_process'
import { createProject } from '../support/project.js'
import { median, millisecondsOf, ratios } from './measure.js'
import { printTable, times } from './table.js'
import { NAMES, siteOf } from './workloads/sites.js'

const COUNT = 500
const ROUNDS = Number(process.env.ROUNDS ?? 7)
const PACKAGES = Object.fromEntries(
  ['vite', 'vite-plugin-handlebars', 'typescript'].map((name) => [name, name]),
)

const build = ({ root }) =>
  execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '-l', 'error'], {
    cwd: root,
  })

/** The milliseconds of each way in each round. They take turns, after one round that compares their output. */
async function timeInTurns(count) {
  const projects = NAMES.map((name) => createProject(siteOf(name, count), PACKAGES))
  try {
    const lastPage = (project) => project.read(`dist/page-${count - 1}.html`)
    for (const project of projects) {
      build(project)
      assert.equal(lastPage(project), lastPage(projects[0]))
    }
    const results = projects.map(() => [])
    for (let round = 0; round < ROUNDS; round++)
      for (const turn of projects.keys()) {
        const index = (turn + round) % projects.length
        results[index].push(await millisecondsOf(() => build(projects[index])))
      }
    return results
  } finally {
    for (const project of projects) project.remove()
  }
}

export async function run() {
  const few = await timeInTurns(COUNT / 10)
  const many = await timeInTurns(COUNT)
  const [plain, handlebars] = many
  printTable(
    `\`vite build\` of ${COUNT} pages on one layout, start-up included, median of ${ROUNDS}`,
    ['', 'ms', 'over plain HTML', 'over vite-plugin-handlebars', `over ${COUNT / 10} pages`],
    NAMES.map((name, index) => [
      name,
      Math.round(median(many[index])),
      times(median(ratios(many[index], plain))),
      times(median(ratios(many[index], handlebars))),
      times(median(many[index]) / median(few[index])),
    ]),
  )
}
