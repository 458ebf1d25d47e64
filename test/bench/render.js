import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { barChart } from './chart.js'
import { mustacheEngines } from './engines.js'
import { geometricMean, median, ratios, spread } from './measure.js'
import { plusOrMinus, printTable, times } from './table.js'
import { workloads } from './workloads/index.js'

/** V8 does not inline the same calls in every process, so one process is not enough. */
const PROCESSES = 3
const OURS = ['server build', 'client build', 'interpreted']
const FASTEST = 'fastest other Mustache'
const PAGES = Object.keys(workloads)

/** For each page, each engine's time in each round. */
function sample() {
  const script = fileURLToPath(new URL('render-sample.js', import.meta.url))
  return JSON.parse(execFileSync(process.execPath, [script], { encoding: 'utf8' }))
}

/** The time of `engine` over the time of `base`, on one page in one process. */
function ratioOf(rounds, engine, base) {
  if (engine !== FASTEST) return median(ratios(rounds[engine], rounds[base]))
  return Math.min(...Object.keys(mustacheEngines).map((peer) => ratioOf(rounds, peer, base)))
}

/** Each page's median over the processes of what `figureOf` gives. */
function byPage(samples, figureOf) {
  return PAGES.map((_, page) => median(samples.map((pages) => figureOf(pages[page]))))
}

/** The time of `engine` over that of `base`: for each page, their mean, and that mean in each process. */
function compare(samples, engine, base) {
  const figureOf = (rounds) => ratioOf(rounds, engine, base)
  const pages = byPage(samples, figureOf)
  const means = samples.map((one) => geometricMean(one.map(figureOf)))
  return { pages, mean: geometricMean(pages), means }
}

export function run() {
  const samples = Array.from({ length: PROCESSES }, sample)
  const engines = Object.keys(samples[0][0])
  const [base] = OURS

  const header = ['', ...PAGES, 'geometric mean', `range of ${PROCESSES} processes`]
  const row = (label, { pages, mean, means }) => [
    label,
    ...[...pages, mean].map(times),
    `${times(Math.min(...means))} to ${times(Math.max(...means))}`,
  ]
  const microseconds = byPage(samples, (rounds) => median(rounds[base]))
  printTable(`Time of a render, as a multiple of the ${base}`, header, [
    [`${base}, in µs`, ...microseconds.map((time) => time.toFixed(1)), '', ''],
    ...[...engines.slice(1), FASTEST].map((engine) => row(engine, compare(samples, engine, base))),
  ])

  for (const peer of ['mustache.js', FASTEST, 'by hand']) {
    const rows = OURS.map((engine) => row(engine, compare(samples, peer, engine)))
    printTable(`Speed over "${peer}": above 1x is faster`, header, rows)
  }

  const spreadOf = (engine) =>
    byPage(samples, (rounds) => spread(ratios(rounds['mustache.js'], rounds[engine])))
  printTable(
    'Spread of the speed over mustache.js: the middle half of the rounds in a process',
    ['', ...PAGES],
    OURS.map((engine) => [engine, ...spreadOf(engine).map(plusOrMinus)]),
  )

  const bars = engines.map((engine) => [engine, compare(samples, engine, base).mean])
  const chart = barChart('Time of a render, geometric mean (shorter is faster)', bars, OURS)
  fs.writeFileSync(new URL('../../docs/performance.svg', import.meta.url), chart)
}
