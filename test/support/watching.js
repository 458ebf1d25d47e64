import * as rolldown from 'rolldown'
import * as rollup from 'rollup'
import * as vite from 'vite'
import mustache from 'vite-plugin-typed-mustache'
import { expect, onTestFinished, vi } from 'vitest'
import { pageProject } from './bundlers.js'

const INCREMENTAL = { experimental: { incrementalBuild: true } }

const WATCHERS = {
  vite({ root }, plugins, rolldownOptions = {}) {
    const lib = { entry: 'main.js', formats: ['es'], fileName: 'main' }
    const build = { lib, minify: false, watch: {}, rolldownOptions }
    return vite.build({ root, configFile: false, logLevel: 'silent', plugins, build })
  },
  rollup({ root, path }, plugins) {
    const previous = process.cwd()
    process.chdir(root)
    onTestFinished(() => process.chdir(previous))
    return rollup.watch({ input: 'main.js', output: { file: path('dist/main.js') }, plugins })
  },
  rolldown: ({ root, path }, plugins, config) =>
    rolldown.watch({
      cwd: root,
      input: 'main.js',
      output: { file: path('dist/main.js') },
      plugins,
      ...config,
    }),
  'incremental vite': (project, plugins) => WATCHERS.vite(project, plugins, INCREMENTAL),
  'incremental rolldown': (project, plugins) => WATCHERS.rolldown(project, plugins, INCREMENTAL),
}

export const WATCHING_BUNDLERS = Object.keys(WATCHERS)

/**
 * Builds a `pageProject` in watch mode. `gives` waits for a build whose page renders that text, or
 * whose error holds it.
 */
export async function watchPage(bundler, page, files) {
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

/** What the bundle's page renders, or the message of its error. */
export async function render(code) {
  try {
    const { page } = await import(`data:text/javascript,${encodeURIComponent(code)}`)
    return page({ kind: 'new', name: '<' })
  } catch (error) {
    return error.message
  }
}
