// `npm run bench` runs every part; `npm run bench -- render size` runs those named.

import os from 'node:os'
import { fileURLToPath } from 'node:url'

const PARTS = [
  'render',
  'write',
  'size',
  'contextual',
  'build',
  'register',
  'growth',
  'scale',
  'types',
  'editor',
  'hot',
  'dom',
  'pages',
]

process.env.TEST_DATA_DIR ??= fileURLToPath(new URL('../../../shared/data', import.meta.url))

const named = process.argv.slice(2)
const unknown = named.find((name) => !PARTS.includes(name))
if (unknown)
  throw new Error(`No benchmark is called "${unknown}". Choose from ${PARTS.join(', ')}.`)

console.log(`Node ${process.versions.node}, ${os.availableParallelism()} x ${os.cpus()[0].model}`)
for (const name of named.length ? named : PARTS) {
  const { run } = await import(`./${name}.js`)
  await run()
}
