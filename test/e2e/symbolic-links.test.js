import fs from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { withReread } from '../development/reread-project.js'
import { failure, HOSTS, run, startDevServer, testProject } from '../support/bundlers.js'
import { nodeOutput } from '../support/commands.js'
import { tsconfig } from '../support/typescript.js'
import { typedProject } from '../types/fixtures.js'

const FILES = {
  'main.js': "export { default as page } from './app/page.mustache'",
  'app/page.mustache': '{{>./card}}',
  'app/icon.mustache': 'beside the link',
  'kit/card.mustache': '[{{>./icon}}]',
  'kit/icon.mustache': 'beside the file',
}

function withLink(project) {
  fs.symlinkSync('../kit/card.mustache', project.path('app/card.mustache'))
  return project
}

const PRESERVING = {
  rollup: { preserveSymlinks: true },
  rolldown: { resolve: { symlinks: false } },
}

describe.each(HOSTS)('%s', (host) => {
  test("starts a linked partial's names from the real file", async () => {
    const { module } = await run(host, withLink(testProject(FILES)))
    expect(module.page({})).toBe('[beside the file]')
  })

  test('does so for a dynamic partial and an imported template', async () => {
    const project = testProject({
      ...FILES,
      'main.js': `${FILES['main.js']}\nexport { default as card } from './app/card.mustache'`,
      'app/page.mustache': '{{! @dynamicPartials ./c*.mustache }}{{>*kind}}',
    })
    const { module } = await run(host, withLink(project))
    expect(module.page({ kind: 'card' })).toBe('[beside the file]')
    expect(module.card({})).toBe('[beside the file]')
  })

  test('starts them from the link if the bundler preserves links', async () => {
    const config = PRESERVING[host] ?? { resolve: { preserveSymlinks: true } }
    const { module } = await run(host, withLink(testProject(FILES)), { config })
    expect(module.page({})).toBe('[beside the link]')
  })
})

test('the dev server follows edits to the real file, and a new link once its includer is saved', async () => {
  const project = withLink(testProject(FILES))
  const settings = { options: { reread: false }, config: { server: { watch: {} } } }
  const dev = await startDevServer(project, settings)
  onTestFinished(dev.close)
  const rendered = async () => (await dev.importOnServer('/main.js')).page({})
  expect(await rendered()).toBe('[beside the file]')
  await expect.poll(() => dev.server.watcher.getWatched()[project.path('kit')]).toHaveLength(2)
  project.write({ 'kit/card.mustache': '({{>./icon}})' })
  await expect.poll(rendered).toBe('(beside the file)')

  fs.rmSync(project.path('app/card.mustache'))
  fs.symlinkSync('icon.mustache', project.path('app/card.mustache'))
  project.write({ 'app/page.mustache': 'now {{>./card}}' })
  await expect.poll(rendered).toBe('now beside the link')
})

test.each([
  [false, '[beside the file]'],
  [true, '[beside the link]'],
])(
  'reread finds a new linked partial, with preserveSymlinks: %s',
  async (preserveSymlinks, text) => {
    const info = vi.spyOn(console, 'info').mockImplementation(() => {})
    onTestFinished(() => info.mockRestore())
    const project = withLink(testProject({ ...FILES, 'app/page.mustache': '' }))
    const { module } = await run('rollup', project, {
      ...withReread('rollup'),
      config: { preserveSymlinks },
    })
    project.write({ 'app/page.mustache': '{{>./card}}' })
    expect(module.page({})).toBe(text)
  },
)

describe('the type checker', () => {
  function checkedProject(icon) {
    const { 'app/icon.mustache': _, ...files } = FILES
    return withLink(
      typedProject({
        ...files,
        'tsconfig.json': tsconfig(),
        'app/page.mustache': '{{! @model { name: string } }}{{>./card}}',
        'kit/icon.mustache': icon,
      }),
    )
  }

  test('reaches the partial beside the real file, in a build', async () => {
    const { shown } = await failure('vite', checkedProject('{{nmae}}'))
    expect(shown).toContain('name_unknown: in kit/icon.mustache')
  })

  test('reaches the partial beside the link, in a build that preserves links', async () => {
    const project = checkedProject('{{name}}')
    project.write({ 'app/icon.mustache': '{{nmae}}' })
    const { shown } = await failure('vite', project, {
      config: { resolve: { preserveSymlinks: true } },
    })
    expect(shown).toContain('name_unknown: in app/icon.mustache')
  })

  test('does not look beside the link, as a command', async () => {
    const cli = 'node_modules/vite-plugin-typed-mustache/dist/plugin/cli/main.js'
    const check = (icon) => nodeOutput(checkedProject(icon).root, cli, 'check')
    expect(await check('{{name}}')).not.toContain('partial_not_found')
    await expect(check('{{nmae}}')).rejects.toThrow('name_unknown: in kit/icon.mustache')
  })
})
