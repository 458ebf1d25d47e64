import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { expect, onTestFinished, test, vi } from 'vitest'
import { BUNDLERS, entryFor, HOSTS, run, testProject } from '../support/bundlers.js'

test.each(HOSTS)('%s reads the layout of a hundred pages once', async (host) => {
  const names = Array.from({ length: 100 }, (_, index) => `page${index}`)
  const page = (name) => `{{<layout}}{{$body}}${name}{{/body}}{{/layout}}`
  const project = testProject({
    'main.js': entryFor(Object.fromEntries(names.map((name) => [name, `./${name}.mustache`]))),
    'layout.mustache': '<main>{{$body}}{{/body}}</main>',
    ...Object.fromEntries(names.map((name) => [`${name}.mustache`, page(name)])),
  })
  const spies = [vi.spyOn(fs, 'readFileSync'), vi.spyOn(fs.promises, 'readFile')]
  syncBuiltinESMExports()
  onTestFinished(() => {
    for (const spy of spies) spy.mockRestore()
    syncBuiltinESMExports()
  })

  const { module } = await run(host, project, { options: { reread: false } })
  expect(module.templates.page99({})).toBe('<main>page99</main>')
  const reads = spies.flatMap((spy) => spy.mock.calls.map(([path]) => String(path)))
  expect(reads.filter((path) => path === project.path('layout.mustache'))).toHaveLength(1)
})

const cases = BUNDLERS.flatMap((bundler) => [
  [bundler, 'mustache', ''],
  [bundler, 'tpl', ''],
  [bundler, 'tpl', '?v=1'],
])

test.each(cases)('%s bundles card.%s%s once, as page and partial', async (bundler, type, query) => {
  const project = testProject({
    'main.js': entryFor({ page: `./page.${type}`, card: `./card.${type}${query}` }),
    [`page.${type}`]: `{{! @dynamicPartials ./c*.${type} }}{{>card}}\n  {{>card}}\n{{>*kind}}`,
    [`card.${type}`]: 'Only here {{name}}',
  })
  const { module, code } = await run(bundler, project, { options: { include: `**/*.${type}` } })
  expect(module.templates.card({ name: 'a' })).toBe('Only here a')
  expect(module.templates.page({ name: 'a', kind: 'card' }).match(/Only here a/g)).toHaveLength(3)
  expect(code.match(/Only here/g)).toHaveLength(1)
})
