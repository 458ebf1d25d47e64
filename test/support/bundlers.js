import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { text } from 'node:stream/consumers'
import { pathToFileURL } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { rolldown } from 'rolldown'
import { rollup } from 'rollup'
import * as vite from 'vite'
import mustache from 'vite-plugin-typed-mustache'
import { onTestFinished } from 'vitest'
import { createProject } from './project.js'

export const BUNDLERS = ['vite', 'rollup', 'rolldown']

/** Every way to get from a project to its running code: the bundlers, and the dev server's two sides. */
export const HOSTS = [...BUNDLERS, 'dev-ssr', 'dev-client']

/**
 * @typedef {object} Settings
 * @property {object} [options] What is passed to `mustache()`.
 * @property {object} [plugin] Takes the place of `mustache(options)`.
 * @property {string} [entry] Default: `main.js`.
 * @property {object[]} [plugins] Further plugins, placed after ours.
 * @property {object} [config] Further configuration, in the bundler's own terms.
 * @property {boolean} [sourcemap]
 */

let outputs = 0

/** A project that is removed when the current test ends. */
export function testProject(files, packages) {
  const project = createProject(files, packages)
  onTestFinished(project.remove)
  return project
}

/** Builds or serves the project, and imports its entry. Gives at least `{ module, warnings }`. */
export async function run(host, project, settings = {}) {
  if (BUNDLERS.includes(host)) {
    const bundle = await build(host, project, settings)
    return { ...bundle, module: await import(pathToFileURL(bundle.file).href) }
  }
  const { entry = 'main.js' } = settings
  const dev = await startDevServer(project, settings)
  try {
    const importModule = host === 'dev-ssr' ? dev.importOnServer : dev.importAsClient
    return { module: await importModule(`/${entry}`), warnings: dev.warnings }
  } finally {
    await dev.close()
  }
}

/** The error that stops `run`, and in `shown` all of it that a terminal or an overlay would print. */
export async function failure(host, project, settings) {
  const thrown = await run(host, project, settings).then(
    () => Promise.reject(new Error(`Expected ${host} to fail.`)),
    (error) => error,
  )
  // Rolldown gathers errors, and prints only the message of the whole.
  const error = thrown.errors?.[0] ?? thrown
  const shown = stripVTControlCharacters([thrown.message, thrown.frame].filter(Boolean).join('\n'))
  return { error, shown }
}

/** Bundles the project into one file. Gives `{ file, code, map, warnings }`, and Rollup's `cache`. */
export async function build(bundler, project, settings = {}) {
  const { options, entry = 'main.js', plugins = [], config = {}, sourcemap = false } = settings
  const warnings = []
  const input = project.path(entry)
  // Node caches a module by its URL, so each build gets a new one.
  const file = project.path(`dist/${++outputs}/bundle.mjs`)
  const shared = { plugins: [settings.plugin ?? mustache(options), ...plugins] }
  const onLog = (level, log) => void (level === 'warn' && warnings.push(textOf(log)))

  let cache

  if (bundler === 'vite') {
    const lib = { entry: input, formats: ['es'], fileName: () => path.basename(file) }
    const own = { build: { lib, outDir: path.dirname(file), minify: false, sourcemap } }
    await vite.build(
      vite.mergeConfig({ ...viteBase(project, warnings), ...shared, ...own }, config),
    )
  } else if (bundler === 'rolldown') {
    const bundle = await rolldown({ input, cwd: project.root, onLog, ...shared, ...config })
    await bundle.write({ file, sourcemap }).finally(() => bundle.close())
  } else {
    await inFolder(project.root, async () => {
      const bundle = await rollup({ input, onLog, ...shared, ...config })
      cache = bundle.cache
      await bundle.write({ file, sourcemap }).finally(() => bundle.close())
    })
  }

  const map = sourcemap ? JSON.parse(fs.readFileSync(`${file}.map`, 'utf8')) : undefined
  return { file, code: fs.readFileSync(file, 'utf8'), map, warnings, cache }
}

/** Starts Vite's dev server on a free loopback port. The caller closes it. */
export async function startDevServer(project, { options, plugin, plugins = [], config = {} } = {}) {
  const warnings = []
  const errors = []
  const own = {
    plugins: [plugin ?? mustache(options), ...plugins],
    server: { host: '127.0.0.1', port: 0, watch: null },
  }
  const server = await vite.createServer(
    vite.mergeConfig({ ...viteBase(project, warnings, errors), ...own }, config),
  )
  await server.listen()
  const { port } = server.httpServer.address()
  const origin = `http://127.0.0.1:${port}`

  /** Gives `{ status, headers, body }`. Unlike `fetch`, it leaves `..` in the path. */
  async function get(url) {
    const target = { host: '127.0.0.1', port, path: url.replace(/[^!-~]+/g, encodeURIComponent) }
    const reply = await new Promise((resolve, reject) =>
      http.get(target, resolve).on('error', reject),
    )
    return { status: reply.statusCode, headers: reply.headers, body: await text(reply) }
  }

  /** Fetches the module graph over HTTP, as a browser would, and runs it in Node. */
  async function importAsClient(entry) {
    const folder = project.path(`dist/${++outputs}`)
    const files = new Map()
    async function download(url) {
      if (files.has(url)) return
      files.set(url, `${files.size}.mjs`)
      const { status, body: code } = await get(url)
      if (status !== 200) throw errors.at(-1) ?? new Error(`${status} for ${url}`)
      const imports = /\b((?:from|import)\s*)"(\/[^\n"]*)"/g
      for (const [, , next] of code.matchAll(imports)) await download(next)
      const local = code.replace(imports, (_, start, next) => `${start}'./${files.get(next)}'`)
      fs.writeFileSync(path.join(folder, files.get(url)), local)
    }
    fs.mkdirSync(folder, { recursive: true })
    await download(entry)
    return import(pathToFileURL(path.join(folder, files.get(entry))).href)
  }

  return {
    server,
    origin,
    warnings,
    get,
    importAsClient,
    importOnServer: (url) => server.ssrLoadModule(url),
    close: () => server.close(),
  }
}

function viteBase(project, warnings, errors = []) {
  const warn = (message) => warnings.push(stripVTControlCharacters(message))
  const customLogger = {
    ...vite.createLogger('silent'),
    warn,
    warnOnce: warn,
    error: (message, options) => errors.push(options?.error ?? new Error(message)),
  }
  return { root: project.root, configFile: false, logLevel: 'warn', customLogger }
}

function textOf({ message, frame }) {
  return stripVTControlCharacters([message, frame].filter(Boolean).join('\n'))
}

/** Rollup has no root but the working directory, so two of its builds must not overlap. */
async function inFolder(folder, work) {
  const previous = process.cwd()
  process.chdir(folder)
  try {
    return await work()
  } finally {
    process.chdir(previous)
  }
}

/** An entry that exports each of `files` under its key, in the object `templates`. */
export function entryFor(files) {
  const names = Object.keys(files)
  const imports = names.map((name, index) => `import t${index} from ${JSON.stringify(files[name])}`)
  const fields = names.map((name, index) => `${JSON.stringify(name)}: t${index}`)
  return `${imports.join('\n')}\nexport const templates = { ${fields.join(', ')} }\n`
}

/** A project whose entry exports `page.mustache`, unless `files` brings its own `main.js`. */
export function pageProject(page, files = {}) {
  const main = "export { default as page } from './page.mustache'\n"
  return testProject({ 'main.js': main, 'page.mustache': page, ...files })
}
