import { setImmediate } from 'node:timers/promises'
import v8 from 'node:v8'
import vm from 'node:vm'
import { expect, test } from 'vitest'
import { useLiveApps } from '../support/hot.js'

const openApp = useLiveApps()
const EDITS = 200

// It prints nothing. The tags make a kept tree stand out, and the comment a kept text.
const BALLAST = `${'{{a}}'.repeat(500)}{{! ${'-'.repeat(20_000)} }}`

v8.setFlagsFromString('--expose-gc')
const collectGarbage = vm.runInNewContext('gc')

test(`after ${EDITS} rapid edits the page shows the last, and no old version is kept`, async () => {
  const app = await openApp({ 'page.mustache': '{{>row}}', 'row.mustache': 'start' })
  const devtools = await app.page.context().newCDPSession(app.page)
  await app.shows('start')

  async function heaps() {
    await devtools.send('HeapProfiler.collectGarbage')
    const { usedSize } = await devtools.send('Runtime.getHeapUsage')
    collectGarbage()
    return { browser: usedSize, server: process.memoryUsage().heapUsed }
  }

  /** Tells the server of each edit, since its watcher would merge most of them. */
  async function edit(label, count) {
    const calls = await app.calls()
    for (let index = 1; index <= count; index++) {
      app.write({ 'row.mustache': `${label} ${index}${BALLAST}` })
      app.server.watcher.emit('change', app.path('row.mustache'))
      await setImmediate()
    }
    await expect.poll(app.calls).toBeGreaterThanOrEqual(calls + count)
    await app.shows(`${label} ${count}`)
  }

  await edit('warm', 10)
  const before = await heaps()
  await edit('edit', EDITS)
  const after = await heaps()

  // A browser never unloads a module, so the text of each one stays.
  expect((after.browser - before.browser) / EDITS).toBeLessThan(BALLAST.length * 2)
  // Playwright shares this heap, and keeps about 10 kB for each request.
  expect((after.server - before.server) / EDITS).toBeLessThan(BALLAST.length)
  expect(await app.loads()).toBe(1)
})
