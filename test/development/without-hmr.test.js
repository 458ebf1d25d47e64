import fs from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { pageProject, startDevServer } from '../support/bundlers.js'
import { CHANGES } from './changes.js'

describe.each(['importOnServer', 'importAsClient'])('server.hmr: false, %s', (method) => {
  /** `gives` waits until a new import of the page renders that text, or fails with it. */
  async function serve(page, files) {
    const project = pageProject(page, files)
    const config = { server: { hmr: false, watch: { ignored: ['**/dist/**'] } } }
    // With `reread`, the server would see an edit without the watcher.
    const dev = await startDevServer(project, { options: { reread: false }, config })
    onTestFinished(dev.close)
    const isWatched = () => dev.server.watcher.getWatched()[project.root]
    await expect.poll(isWatched).toContain('page.mustache')
    const outcome = () =>
      dev[method]('/main.js')
        .then((module) => module.page({ kind: 'new', name: '<' }))
        .catch((error) => error.message)
    return { ...project, gives: (text) => expect.poll(outcome).toContain(text) }
  }

  test.each(Object.entries(CHANGES))('%s', async (_, { page, files, before, change, after }) => {
    const project = await serve(page, files)
    await project.gives(before)
    project.write(change)
    await project.gives(after)
  })

  test('a missing partial is created, and deleted again', async () => {
    const project = await serve('[{{>logo.svg}}]')
    await project.gives('partial_not_found')
    project.write({ 'logo.svg': 'here' })
    await project.gives('[here]')
    fs.rmSync(project.path('logo.svg'))
    await project.gives('partial_not_found')
  })
})

test('with server.hmr: false, `reread` gets new options', async () => {
  const project = pageProject('[{{>part}}]', { 'part.mustache': '' })
  const dev = await startDevServer(project, { config: { server: { hmr: false, watch: {} } } })
  onTestFinished(dev.close)
  await dev.importOnServer('/main.js')
  await expect.poll(() => dev.server.watcher.getWatched()[project.root]).toContain('page.mustache')
  project.write({ 'mustache.config.json': '{ "partialDirs": ["theme"] }' })
  const rereader = () =>
    dev.server.environments.ssr.transformRequest('virtual:typed-mustache/rereader')
  await expect.poll(async () => (await rereader()).code).toContain(project.path('theme'))
})
