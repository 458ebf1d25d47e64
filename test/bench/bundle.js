import { pathToFileURL } from 'node:url'
import { build } from 'vite'
import mustache from 'vite-plugin-typed-mustache'
import { createProject } from '../support/project.js'

/** Build options for a server. Vite does not minify server builds unless it is asked to. */
export const SERVER = { ssr: true, minify: true }

/** A production bundle of `main.js`, as Vite makes it: for a browser, unless `overrides` differ. */
export async function bundle(project, plugins, overrides = {}) {
  const { output } = await build({
    root: project.root,
    configFile: false,
    logLevel: 'error',
    plugins,
    build: {
      write: false,
      rolldownOptions: { input: project.path('main.js'), preserveEntrySignatures: 'strict' },
      ...overrides,
    },
  })
  return output[0].code
}

export async function withProject(files, use, packages) {
  const project = createProject(files, packages)
  try {
    return await use(project)
  } finally {
    project.remove()
  }
}

/** The exports of `main.js`, built through the plugin. */
export function buildAndImport(files, options, build) {
  return withProject(files, async (project) => {
    project.write({ 'bundle.js': await bundle(project, [mustache(options)], build) })
    return import(pathToFileURL(project.path('bundle.js')))
  })
}
