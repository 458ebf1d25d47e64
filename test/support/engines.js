// Every way to get from a template's text to a function. A build takes far longer than a render, so
// all the cases that share their options go into one bundle.

import { pathToFileURL } from 'node:url'
import { rollup } from 'rollup'
import { build } from 'vite'
import mustache from 'vite-plugin-typed-mustache'
import { interpret, withContext } from 'vite-plugin-typed-mustache/runtime'
import { bufferedOutput, write } from 'vite-plugin-typed-mustache/server'
import { createProject } from './project.js'

/**
 * @typedef {object} Case
 * @property {string} template
 * @property {string} [file] The template's file name. Default: `page.mustache`.
 * @property {Record<string, string>} [partials] By name. They lie beside the template.
 * @property {object} [options] The plugin's. `dynamicPartials` is relative to the template.
 * @property {Record<string, string>} [modules] The source of each module that an option names.
 * @property {unknown} [context] Bound with `withContext`.
 * @property {unknown} [buildError] Set if the build fails, which must not take other cases with it.
 */

const ENGINES = {
  'Vite build': (cases) => bundleAll(cases, buildWithVite),
  'Vite server build': (cases) => bundleAll(cases, buildForServer),
  'Rollup build': (cases) => bundleAll(cases, buildWithRollup),
  'interpreter bundle': (cases) => bundleAll(cases, buildWithVite, { engine: 'interpreter' }),
  'compiled to bytes': (cases) => bundleAsBytes(cases, 'compiler'),
  'interpreted to bytes': (cases) => bundleAsBytes(cases, 'interpreter'),
  'interpret()': (cases) => Promise.all(cases.map(interpretCase)),
}

const ENGINE_NAMES = Object.keys(ENGINES)
/** The engines that run through the plugin. */
export const BUILD_ENGINES = ENGINE_NAMES.filter((name) => name !== 'interpret()')

/**
 * For each case, what each engine made of it: `{ template }` or `{ error }`. `tidy(text)` takes out
 * what only this set-up adds to file names, so that the engines' messages can be compared.
 *
 * @param {Case[]} cases
 */
export async function loadCases(cases, engines = ENGINE_NAMES) {
  const loaded = cases.map(() => ({}))
  for (const engine of engines) {
    for (const [index, result] of (await ENGINES[engine](cases)).entries()) {
      loaded[index][engine] = result
    }
  }
  return loaded
}

/**
 * Renders one loaded case, and gives `{ output }` or `{ error }` by engine. A function as `data` makes
 * the model afresh for each, since a render can use up a generator.
 */
export function renderCase(loaded, data) {
  return mapEngines(loaded, ({ template, error, tidy }) => {
    if (error) return { error: tidy(error) }
    const model = typeof data === 'function' ? data() : data
    try {
      return { output: withoutFolders(template(model)) }
    } catch (thrown) {
      return { error: tidy(thrown.message) }
    }
  })
}

/** What `renderCase` gives if every engine has this outcome. */
export function everywhere(loaded, outcome) {
  return mapEngines(loaded, () => outcome)
}

function mapEngines(loaded, map) {
  return Object.fromEntries(Object.entries(loaded).map(([engine, one]) => [engine, map(one)]))
}

/** Builds a project's `entry.js` for production, and returns the bundle's path. */
export async function buildWithVite(project, options, { plugins = [], ...config } = {}) {
  await build({
    root: project.root,
    configFile: false,
    logLevel: 'silent',
    plugins: [mustache(options), ...plugins],
    build: {
      reportCompressedSize: false,
      rolldownOptions: {
        input: project.path('entry.js'),
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: 'bundle.js' },
      },
    },
    ...config,
  })
  return project.path('dist/bundle.js')
}

/** Like `buildWithVite`. Server builds get the shape of code that favours speed. */
export function buildForServer(project, options) {
  const output = { entryFileNames: 'bundle.js' }
  return buildWithVite(project, options, {
    build: { ssr: project.path('entry.js'), rolldownOptions: { output } },
  })
}

/** Like `buildWithVite`. */
export async function buildWithRollup(project, options, { plugins = [] } = {}) {
  const file = project.path('dist/bundle.js')
  const before = process.cwd()
  // Under Rollup, the project root is the working directory.
  process.chdir(project.root)
  try {
    const bundle = await rollup({
      input: 'entry.js',
      plugins: [mustache(options), ...plugins],
      logLevel: 'silent',
    })
    await bundle.write({ file })
    await bundle.close()
  } finally {
    process.chdir(before)
  }
  return file
}

/** Builds a project of these files and runs it. Gives the bundle's exports and its code. */
export async function runBundle(buildWith, files, options, config) {
  const project = createProject(files)
  try {
    const file = await buildWith(project, options, config)
    return { exports: await import(pathToFileURL(file).href), code: project.read('dist/bundle.js') }
  } finally {
    project.remove()
  }
}

async function bundleAll(cases, buildWith, overrides) {
  const groups = new Map()
  for (const [index, testCase] of cases.entries()) {
    const folder = `case-${index}/`
    const options = { ...testCase.options, ...overrides }
    options.dynamicPartials &&= options.dynamicPartials.map((glob) => folder + glob)
    const key = testCase.buildError ? index : JSON.stringify([options, testCase.modules])
    if (!groups.has(key)) groups.set(key, { options, members: [] })
    groups.get(key).members.push({ ...testCase, index, folder })
  }

  const results = []
  for (const { options, members } of groups.values()) {
    try {
      const { exports } = await runBundle(buildWith, filesOf(members), options)
      for (const member of members) {
        const template = bind(exports[`case${member.index}`], member, exports.withContext)
        results[member.index] = { template, tidy: withoutFolders }
      }
    } catch (error) {
      if (!members[0].buildError) throw error
      results[members[0].index] = { error: ownMessage(error), tidy: withoutFolders }
    }
  }
  return results
}

async function bundleAsBytes(cases, engine) {
  const results = await bundleAll(cases, buildWithRollup, { engine, streaming: true })
  return results.map(({ template, ...result }) => {
    function viaBytes(model) {
      const bytes = Buffer.from(write(template, model, bufferedOutput()).bytes())
      // UTF-8 has no lone surrogates, so there the text is taken from the render that gives these bytes.
      if (!bytes.includes('\ufffd')) return bytes.toString()
      const text = template(model)
      return bytes.equals(Buffer.from(text)) ? text : bytes.toString()
    }
    return template ? { ...result, template: Object.assign(viaBytes, template) } : result
  })
}

function filesOf(members) {
  const files = { 'entry.js': "export { withContext } from 'vite-plugin-typed-mustache/runtime'\n" }
  for (const { index, folder, template, file = 'page.mustache', partials, modules } of members) {
    for (const [name, text] of Object.entries(partials ?? {})) {
      files[`${folder}${name}.mustache`] = text
    }
    Object.assign(files, modules, { [folder + file]: template })
    files['entry.js'] += `export { default as case${index} } from './${folder}${file}'\n`
  }
  return files
}

/** Each bundler puts its own words before a plugin's message. */
function ownMessage(error) {
  const { message } = error.errors?.[0] ?? error
  return /\S+:\d+:\d+ {2}\w+: .*/s.exec(message)?.[0] ?? message
}

function withoutFolders(text) {
  return text.replace(/case-\d+\//g, '')
}

async function interpretCase(testCase) {
  const { template, file = 'page.mustache', partials = {}, modules = {} } = testCase
  const { dynamicPartials: _, ...options } = testCase.options ?? {}
  for (const [option, path] of Object.entries(options)) {
    if (!Object.hasOwn(modules, path)) continue
    const module = await import(`data:text/javascript,${encodeURIComponent(modules[path])}`)
    options[option] = option === 'helpers' ? module : module.default
  }

  // Here a partial has a name, and no file.
  const tidy = (message) =>
    message.replace(/\S+(?=:\d+:\d+)/g, (name) =>
      Object.hasOwn(partials, name) ? `${name}.mustache` : name,
    )
  try {
    const made = interpret(template, { ...options, id: file, partials })
    return { template: bind(made, testCase, withContext), tidy }
  } catch (error) {
    return { error: error.message, tidy }
  }
}

function bind(template, testCase, bindContext) {
  return 'context' in testCase ? bindContext(template, testCase.context) : template
}
