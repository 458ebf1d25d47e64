import { expect, test } from 'vitest'
import { startReader } from './reader.js'

const SEND = 'node --import vite-plugin-typed-mustache/register send.js'

test('mail.md', async () => {
  const reader = await startReader()
  const guide = reader.open('mail.md')
  const { output, error } = await guide.followThrough('Send it')
  expect(error).toBeUndefined()
  guide.expectFinished()

  const htmx = reader.open('htmx.md')
  htmx.skipThrough('Edit without a restart')
  await htmx.followThrough('Check the types')

  reader.write({ 'mustache.config.json': '{ "minify": true }' })
  expect(await reader.run(SEND)).toBe(output)
  const template = reader.read('shipped.mustache')
  reader.write({ 'shipped.mustache': template.replace('{{! @minify false }}\n', '') })
  expect(await reader.run(SEND)).toMatch(/<p>Hello.*Track it/)
})
