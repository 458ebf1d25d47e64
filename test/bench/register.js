import { execFileSync } from 'node:child_process'
import { page } from './build.js'
import { withProject } from './bundle.js'
import { median } from './measure.js'
import { printTable } from './table.js'

const COUNT = 100
const ROUNDS = 7
const REGISTER = ['--import', 'vite-plugin-typed-mustache/register']
const REPORT = 'const { user, system } = process.cpuUsage()\nconsole.log((user + system) / 1000)'

/** Starts Node on the same files as templates, and as plain modules that export their text. */
export async function run() {
  const seeds = [...Array(COUNT).keys()]
  const app = (extension, content) => ({
    [`main-${extension}.js`]: [
      ...seeds.map((seed) => `import page${seed} from './${seed}.${extension}'`),
      REPORT,
    ].join('\n'),
    ...Object.fromEntries(seeds.map((seed) => [`${seed}.${extension}`, content(page(seed))])),
  })
  const files = {
    'shared.mustache': '<footer>{{site}}</footer>\n',
    ...app('mustache', String),
    ...app('js', (text) => `export default ${JSON.stringify(text)}`),
  }
  const starts = {
    'plain modules': ['main-js.js'],
    'plain modules, with /register': [...REGISTER, 'main-js.js'],
    'templates, with /register': [...REGISTER, 'main-mustache.js'],
  }

  const rounds = await withProject(files, ({ root }) =>
    Array.from({ length: ROUNDS }, () => Object.values(starts).map((args) => time(root, args))),
  )
  const cells = (index, clock) =>
    [
      median(rounds.map((round) => round[index][clock])),
      median(rounds.map((round) => round[index][clock] - round[0][clock])),
    ].map(Math.round)
  printTable(
    `Milliseconds to start Node and import ${COUNT} files of ${page(1).length} bytes, median of ${ROUNDS}`,
    ['', 'elapsed', 'added', 'CPU', 'CPU added'],
    Object.keys(starts).map((label, index) => [
      label,
      ...cells(index, 'elapsed'),
      ...cells(index, 'cpu'),
    ]),
  )
}

/** The CPU time is that of all the process's threads. */
function time(cwd, args) {
  const start = performance.now()
  const cpu = Number(execFileSync(process.execPath, args, { cwd, encoding: 'utf8' }))
  return { elapsed: performance.now() - start, cpu }
}
