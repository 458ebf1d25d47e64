import { afterAll, beforeAll } from 'vitest'
import { run } from '../support/bundlers.js'
import { createProject } from '../support/project.js'

/** A server build as Vite makes it by default, with this package left for Node to load. */
export const SSR = {
  build: {
    lib: false,
    ssr: 'main.js',
    rolldownOptions: { output: { entryFileNames: 'bundle.mjs' } },
  },
  // An installed package is external anyway, but this one is linked.
  ssr: { external: ['vite-plugin-typed-mustache'] },
}

const BUILDS = {
  'Vite SSR': ['vite', { config: SSR }],
  Rollup: ['rollup', { options: { streaming: true } }],
  interpreter: ['rollup', { options: { streaming: true, engine: 'interpreter' } }],
  'no streaming': ['rollup', {}],
}

export const ALL = Object.keys(BUILDS)
export const STREAMING = ALL.filter((name) => name !== 'no streaming')

/** Builds the templates, given by file name, before the tests. By build, gives them beside `/server`. */
export function buildTemplates(templates, names = ALL) {
  const files = {
    'main.js': `export * from 'vite-plugin-typed-mustache/server'
      export { withContext } from 'vite-plugin-typed-mustache/runtime'\n`,
  }
  for (const [name, text] of Object.entries(templates)) {
    files[`${name}.mustache`] = text
    files['main.js'] += `export { default as ${name.split('.')[0]} } from './${name}.mustache'\n`
  }
  const built = {}
  let project
  beforeAll(async () => {
    project = createProject(files)
    for (const name of names) {
      const [bundler, settings] = BUILDS[name]
      const { module, code } = await run(bundler, project, settings)
      built[name] = { ...module, code }
    }
  })
  afterAll(() => project?.remove())
  return built
}

/** A generator of `count` items, which keeps count of how far it got and whether it was closed. */
export function tracked(count, item = (index) => index) {
  const state = { pulled: 0, isClosed: false }
  function* items() {
    try {
      while (state.pulled < count) yield item(state.pulled++)
    } finally {
      state.isClosed = true
    }
  }
  return Object.assign(state, { rows: items() })
}
