import { describe, expect, onTestFinished, test } from 'vitest'
import { resolveOptions } from '../../dist/plugin/options/resolve.js'
import { findTemplates } from '../../dist/plugin/types/find-templates.js'
import { optionWarnings } from '../../dist/plugin/warnings/globs.js'
import { pageProject, run, startDevServer, testProject } from '../support/bundlers.js'

const FOLDERS = [
  '[id]',
  '[user-id]',
  '[...slug]',
  '[[lang]]',
  '[[...all]]',
  '(admin)',
  '(.)photo',
  '(shop)/[id=int]/x',
]

describe.each(FOLDERS)('a folder named %s', (folder) => {
  test('matches in dynamicPartials', async () => {
    const project = pageProject('{{#names}}{{>*.}}{{/names}}{{>own}}', {
      'own.mustache': `{{! @dynamicPartials ./${folder}/d.txt }}{{>*name}}`,
      [`${folder}/a.mustache`]: 'A',
      [`${folder}/b.mustache`]: 'B',
    })
    const options = { dynamicPartials: [`${folder}/*.mustache`, `!./${folder}/c.*`] }
    project.write({ [`${folder}/c.mustache`]: 'C', [`${folder}/d.txt`]: 'D' })
    const { module, warnings } = await run('rollup', project, { options })
    expect(module.page({ names: ['a', 'b', 'c'], name: 'd' })).toBe('ABD')
    expect(warnings).toEqual([])
  })

  test.each(['.', folder])('matches in include and exclude, with the root at %s', (base) => {
    const files = ['a.html', 'draft.html'].map((name) => `${base}/${folder}/${name}`)
    const project = testProject(Object.fromEntries(files.map((file) => [file, ''])))
    const root = project.path(base)
    for (const start of ['', '**/', `${root}/`]) {
      const globs = { include: `${start}${folder}/*.html`, exclude: `${start}${folder}/draft.*` }
      const options = resolveOptions(root, globs)
      expect(findTemplates(options, []), start).toEqual([project.path(files[0])])
      expect(optionWarnings(options)).toEqual([])
    }
  })
})

test('brackets are still a pattern too', async () => {
  const files = { 'i/a.mustache': '1', '[id]/a.mustache': '2', 'admin/b.mustache': '3' }
  const options = { dynamicPartials: ['[id]/*.mustache', '(admin)/*.mustache'] }
  const { module } = await run('rollup', pageProject('{{#.}}{{>*.}}{{/.}}', files), { options })
  expect(module.page(['i/a', '[id]/a', 'a', 'admin/b'])).toBe('1223')
})

test('the dev server finds a file that is added, with its root in such a folder', async () => {
  const root = '(site)/[...app]'
  const project = testProject({
    [`${root}/page.mustache`]: '{{! @dynamicPartials ./(admin)/[id]/*.mustache }}{{>*.}}',
  })
  const config = { root: project.path(root), server: { watch: { ignored: [] } } }
  const dev = await startDevServer(project, { config })
  onTestFinished(dev.close)
  const render = async () => (await dev.importOnServer('/page.mustache')).default('a')
  expect(await render()).toBe('')
  await expect.poll(() => dev.server.watcher.getWatched()[config.root]).toContain('page.mustache')
  project.write({ [`${root}/(admin)/[id]/a.mustache`]: 'A' })
  await expect.poll(render).toBe('A')
})
