// The bytes of a sample with each engine's runtime, bundled by Vite, minified and gzipped.

import { gzipSync } from 'node:zlib'
import Hogan from 'hogan.js'
import mustache from 'vite-plugin-typed-mustache'
import { SERVER, bundle, withProject } from './bundle.js'

export const gzipped = (code) => gzipSync(code, { level: 9 }).length

export function ourSize({ files, pages, options }, moreOptions, build) {
  const exports = pages.map((file, index) => `export { default as page${index} } from './${file}'`)
  return withProject({ ...files, 'main.js': exports.join('\n') }, async (project) =>
    gzipped(await bundle(project, [mustache({ ...options, ...moreOptions })], build)),
  )
}

export const ourServerSize = (sample) => ourSize(sample, {}, SERVER)

/** The templates are precompiled, so the bundle holds Hogan's runtime and not its compiler. */
export function hoganSize(sample) {
  const compile = (text) => `new Hogan.Template(${Hogan.compile(text, { asString: true })})`
  return peerSize(
    'hogan.js',
    `import Hogan from 'hogan.js/lib/template.js'
export default ${templatesByName(sample, compile)}`,
  )
}

/** mustache.js cannot precompile, so the bundle holds the library and the templates' source. */
export function mustacheJsSize(sample) {
  return peerSize(
    'mustache',
    `import Mustache from 'mustache'
const templates = ${templatesByName(sample, JSON.stringify)}
export default (name, data) => Mustache.render(templates[name], data, templates)`,
  )
}

function peerSize(packageName, main) {
  const measure = async (project) => gzipped(await bundle(project, []))
  return withProject({ 'main.js': main }, measure, { [packageName]: packageName })
}

/**
 * The code of an object that holds every template of the sample. A partial goes by the name that
 * tags use for it. Other templates are numbered, as our exports are.
 */
function templatesByName({ files }, toCode) {
  const { partialAliases = {} } = JSON.parse(files['mustache.config.json'] ?? '{}')
  const templates = Object.entries(files).filter(([file]) => file.endsWith('.mustache'))
  const tags = templates.flatMap(([, text]) => [...text.matchAll(/\{\{\s*[<>]\s*([^\s}]+)/g)])
  const names = new Map(tags.map(([, name]) => [partialAliases[name] ?? `${name}.mustache`, name]))
  const entries = templates.map(
    ([file, text], index) =>
      `${JSON.stringify(names.get(file) ?? `page${index}`)}: ${toCode(text)}`,
  )
  return `{ ${entries.join(', ')} }`
}
