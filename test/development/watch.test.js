import fs from 'node:fs'
import * as rolldown from 'rolldown'
import * as rollup from 'rollup'
import * as vite from 'vite'
import mustache from 'vite-plugin-typed-mustache'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { BUNDLERS, pageProject } from '../support/bundlers.js'

const WATCHERS = {
  vite({ root }, plugins) {
    const lib = { entry: 'main.js', formats: ['es'], fileName: 'main' }
    const build = { lib, minify: false, watch: {} }
    return vite.build({ root, configFile: false, logLevel: 'silent', plugins, build })
  },
  rollup({ root, path }, plugins) {
    const previous = process.cwd()
    process.chdir(root)
    onTestFinished(() => process.chdir(previous))
    return rollup.watch({ input: 'main.js', output: { file: path('dist/main.js') }, plugins })
  },
  rolldown: ({ root, path }, plugins) =>
    rolldown.watch({
      cwd: root,
      input: 'main.js',
      output: { file: path('dist/main.js') },
      plugins,
    }),
}

describe.each(BUNDLERS)('%s, watching', (bundler) => {
  /** `gives` waits for a build whose page renders that text, or whose error holds it. */
  async function watch(page, files) {
    const project = pageProject(page, files)
    const changed = []
    const spy = { name: 'spy', watchChange: (file) => void changed.push(file) }
    const watcher = await WATCHERS[bundler](project, [mustache(), spy])
    onTestFinished(() => watcher.close())
    const outcomes = []
    let starts = 0
    watcher.on('event', ({ code, error, result }) => {
      if (code === 'START') starts++
      if (code === 'ERROR') outcomes.push(error.message)
      if (code === 'BUNDLE_END') outcomes.push(render(project.read('dist/main.js')))
      return result?.close()
    })
    const gives = (text) => expect.poll(() => outcomes.at(-1)).toContain(text)

    /** No bundler tells when its watcher is ready, so this saves until a build starts. */
    async function save(changes) {
      const before = starts
      const saved = () => starts > before || void project.write(changes)
      await vi.waitUntil(saved, { interval: 100, timeout: 20_000 })
    }
    return { ...project, gives, save, changed }
  }

  async function render(code) {
    const { page } = await import(`data:text/javascript,${encodeURIComponent(code)}`)
    return page({ kind: 'new', name: '<' })
  }

  test('follows a partial, through a broken edit', async () => {
    const project = await watch('[{{>part}}]', { 'part.mustache': 'one' })
    await project.gives('[one]')
    await project.save({ 'part.mustache': '{{#open}}' })
    await project.gives('section_unclosed')
    await project.save({ 'part.mustache': 'two' })
    await project.gives('[two]')
  })

  test.each(['part', 'not/there/part'])('recovers when the missing %s appears', async (name) => {
    const project = await watch(`[{{>${name}}}]`)
    await project.gives('partial_not_found')
    project.write({ [`${name}.mustache`]: 'here' })
    await project.gives('[here]')
    fs.rmSync(project.path(`${name}.mustache`))
    await project.gives('partial_not_found')
    project.write({ [`${name}.mustache`]: 'back' })
    await project.gives('[back]')
  })

  test('takes up a partial that hides another, and its removal', async () => {
    const project = await watch('[{{>part}}]', {
      'mustache.config.json': '{ "partialDirs": ["theme/parts"] }',
      'part.mustache': 'plain',
    })
    await project.gives('[plain]')
    project.write({ 'theme/parts/part.mustache': 'themed' })
    await project.gives('[themed]')
    fs.rmSync(project.path('theme'), { recursive: true })
    await project.gives('[plain]')
  })

  test.each(['.', 'cards', 'not/there'])('takes up a new dynamic partial in %s', async (folder) => {
    const page = `{{! @dynamicPartials ./${folder}/*.mustache }}[{{>*kind}}]`
    const project = await watch(page, { 'cards/old.mustache': '' })
    await project.gives('[]')
    project.write({ [`${folder}/new.mustache`]: 'new' })
    await project.gives('[new]')
    fs.rmSync(project.path(`${folder}/new.mustache`))
    await project.gives('[]')

    expect(project.changed).not.toEqual([])
    expect(project.changed).not.toContain(project.path('dist/main.js'))
  })

  test('follows the config file from its creation to its removal', async () => {
    const project = await watch('{{name}}')
    await project.gives('&lt;')
    project.write({ 'mustache.config.json': '{ "escpae": "url" }' })
    await project.gives('escpae')
    project.write({ 'mustache.config.json': '{ "escape": "url" }' })
    await project.gives('%3C')
    fs.rmSync(project.path('mustache.config.json'))
    await project.gives('&lt;')
  })
})
