import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { printTable, times } from './table.js'

const SIZES = {
  template: ['180 kB to 1.8 MB', 180_000],
  nesting: ['16 to 160 levels', 16],
  data: ['10,000 to 100,000 rows', 10_000],
}

/** Each size runs in a process of its own, so that its peak memory can be read. */
function sample(kind, size) {
  const script = fileURLToPath(new URL('scale-sample.js', import.meta.url))
  return JSON.parse(execFileSync(process.execPath, [script, kind, size], { encoding: 'utf8' }))
}

export function run() {
  const rows = Object.entries(SIZES).map(([kind, [label, size]]) => {
    const [small, large] = [sample(kind, size), sample(kind, size * 10)]
    const growth = (figure) => times(large[figure] / small[figure])
    return [`${kind}, ${label}`, ...['build', 'code', 'render', 'memory'].map(growth)]
  })
  printTable(
    'Growth at ten times the size',
    ['', 'build time', 'code size', 'render time', 'peak memory'],
    rows,
  )
}
