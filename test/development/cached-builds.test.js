import fs from 'node:fs'
import mustache from 'vite-plugin-typed-mustache'
import { describe, expect, test } from 'vitest'
import { build, pageProject } from '../support/bundlers.js'
import { render, WATCHING_BUNDLERS, watchPage } from '../support/watching.js'
import { CHANGES } from './changes.js'

const cases = Object.entries(CHANGES)

describe("Rollup's cache", () => {
  /** Gives a function that builds from the cache of its last call, and renders the page. */
  function cachedBuilds(project) {
    let cache
    return async (plugin) => {
      const built = await build('rollup', project, { plugin, config: { cache } })
      cache = built.cache
      expect(cache.modules).not.toEqual([])
      return render(built.code)
    }
  }

  describe.each(['the same', 'a new'])('with %s plugin object', (which) => {
    test.each(cases)('%s', async (_, { page, files, before, change, after }) => {
      const project = pageProject(page, files)
      const rebuild = cachedBuilds(project)
      const plugin = mustache()
      expect(await rebuild(plugin)).toBe(before)
      project.write(change)
      expect(await rebuild(which === 'the same' ? plugin : mustache())).toContain(after)
    })
  })

  test("follows the plugin's options", async () => {
    const rebuild = cachedBuilds(pageProject('{{name}}{{>part}}', { 'part.mustache': '{{name}}' }))
    expect(await rebuild(mustache({ escape: 'none' }))).toBe('<<')
    expect(await rebuild(mustache())).toBe('&lt;&lt;')
  })

  test('follows `include`, for a script that has not changed', async () => {
    const rebuild = cachedBuilds(
      pageProject('', {
        'main.js': "export { default as page } from './page.tpl'",
        'page.tpl': "export default () => 'script'",
      }),
    )
    expect(await rebuild(mustache())).toBe('script')
    expect(await rebuild(mustache({ include: '**/*.tpl' }))).toBe("export default () => 'script'")
    expect(await rebuild(mustache())).toBe('script')
  })
})

describe.each(WATCHING_BUNDLERS)('%s, watching', (bundler) => {
  test.each(cases)('%s', async (_, { page, files, before, change, after }) => {
    const project = await watchPage(bundler, page, files)
    await project.gives(before)
    await project.save(change)
    await project.gives(after)
  })

  test('a symbolic link is pointed at another partial', async () => {
    const project = await watchPage(bundler, '[{{>part}}]', { one: 'one', two: 'two' })
    await project.gives('partial_not_found')
    fs.symlinkSync('one', project.path('part.mustache'))
    await project.gives('[one]')
    fs.symlinkSync('two', project.path('next'))
    fs.renameSync(project.path('next'), project.path('part.mustache'))
    await project.gives('[two]')
  })

  test('`include` gains an extension', async () => {
    const project = await watchPage(bundler, 'one', { 'page.tpl': '[{{name}}]' })
    await project.gives('one')
    await project.save({
      'mustache.config.json': '{ "include": "**/*.tpl" }',
      'main.js': "export { default as page } from './page.tpl'",
    })
    await project.gives('[&lt;]')
  })
})

test.each(['rollup', 'incremental rolldown'])(
  '%s gives new options to `reread`',
  async (bundler) => {
    const project = await watchPage(bundler, '[{{name}}]', {
      'mustache.config.json': '{ "reread": true }',
    })
    await project.gives('[&lt;]')
    await project.save({ 'mustache.config.json': '{ "reread": true, "partialDirs": ["theme"] }' })
    await expect.poll(() => project.read('dist/main.js')).toContain(project.path('theme'))
  },
)
