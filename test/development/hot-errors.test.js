import { expect, test } from 'vitest'
import { useLiveApps } from '../support/hot.js'

const openApp = useLiveApps()

test.each([
  ['unbundled', false],
  ['bundledDev', true],
])('%s: a broken save shows until it is fixed, and loses no other edit', async (_, bundled) => {
  const app = await openApp(
    { 'page.mustache': 'a{{>row}}{{>cell}}', 'row.mustache': '{{#first}}', 'cell.mustache': '.' },
    { bundled },
  )
  await app.overlay().toMatch(/section_unclosed[^]*{{#first}}/)
  app.write({ 'row.mustache': '1' })
  await app.shows('a1.')
  await app.page.evaluate(() => (window.kept = true))

  app.write({ 'page.mustache': 'b{{>row}}{{>cell}}' })
  await app.shows('b1.')
  app.write({ 'page.mustache': 'b{{#open}}' })
  await app.overlay().toMatch(/section_unclosed[^]*1 \| b{{#open}}/)
  app.write({ 'page.mustache': 'c{{>row}}{{>cell}}' })
  await app.shows('c1.')

  app.write({ 'row.mustache': '{{#row}}' })
  await app.overlay().toContain('{{#row}}')
  await app.page.keyboard.press('Escape')
  app.write({ 'cell.mustache': '!' })
  await app.overlay().toContain('{{#row}}')
  app.write({ 'page.mustache': 'd{{>row}}{{>cell}}', 'row.mustache': '2' })
  await app.shows('d2!')

  app.write({ 'table.mustache': Buffer.from([0xe9]), 'page.mustache': '{{>table}}' })
  await app.overlay().toContain('UTF-8')
  app.write({ 'table.mustache': 'é' })
  await app.shows('é')
  app.write({ 'page.mustache': '{{>table#row}}!' })
  await app.overlay().toContain('fragment_not_found')
  app.write({ 'table.mustache': '{{$row}}row{{/row}}' })
  await app.shows('row!')

  app.write({ 'table.tmp': '{{$row}}renamed{{/row}}' })
  app.rename('table.tmp', 'table.mustache')
  await app.shows('renamed!')
  app.rename('table.mustache', 'table.mustache~')
  app.write({ 'table.mustache': '{{$row}}backed up{{/row}}' })
  await app.shows('backed up!')
  expect(await app.page.evaluate(() => window.kept)).toBe(true)
})

test('an error goes when nothing includes its file, and a page opened meanwhile starts', async () => {
  const app = await openApp({
    'page.mustache': '{{>table#row}}',
    'table.mustache': '{{$row}}row{{/row}}',
  })
  await app.shows('row')
  app.write({ 'table.mustache': 'none' })
  await app.overlay().toMatch(/page.mustache:1:1 +fragment_not_found/)
  app.write({ 'page.mustache': '{{>table}}' })
  await app.shows('none')
  app.write({ 'table.mustache': 'still none' })
  await app.shows('still none')

  app.write({ 'table.mustache': '{{#open}}' })
  await app.overlay().toContain('{{#open}}')
  app.write({ 'page.mustache': 'alone' })
  await app.shows('alone')

  // The rest is written while the watcher is deaf from having reported the truncation.
  app.server.watcher.on('change', function finish(file) {
    if (file !== app.path('page.mustache')) return
    app.server.watcher.off('change', finish)
    setTimeout(app.write, 30, { 'page.mustache': 'whole' })
  })
  app.write({ 'page.mustache': '' })
  await app.shows('whole')
  expect(await app.loads()).toBe(1)

  app.write({ 'page.mustache': '{{>table}}' })
  await app.overlay().toContain('{{#open}}')
  await app.page.reload()
  await app.overlay().toContain('{{#open}}')
  await app.page.keyboard.press('Escape')
  app.write({ 'table.mustache': 'fixed' })
  await app.shows('fixed')
})

test('an import of a fragment starts to work when the file exports it', async () => {
  const app = await openApp({
    'main.js': `import { row } from './page.mustache'
      document.querySelector('main').textContent = row({})`,
    'page.mustache': '{{$row}}row{{/row}}',
  })
  await expect.poll(() => app.errors.join()).toContain("export named 'row'")
  app.write({ 'page.mustache': '{{! @fragments row }}{{$row}}row{{/row}}' })
  await app.shows('row')
})
