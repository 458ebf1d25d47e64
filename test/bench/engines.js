// Each engine prepares a workload as its documentation advises, and gives `(data) => string`.

import { Eta } from 'eta'
import Handlebars from 'handlebars'
import Hogan from 'hogan.js'
import Mustache from 'mustache'
import wontache from 'wontache'
import { buildAndImport } from './bundle.js'

const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, map(value)]))

/** All workloads go in one bundle, so that they share one runtime, as the pages of an app do. */
export function buildWorkloads(workloads, options, build) {
  const files = { 'main.js': '' }
  for (const [name, { templates }] of Object.entries(workloads)) {
    files['main.js'] += `export { default as ${name} } from './${name}/page.mustache'\n`
    for (const [file, text] of Object.entries(templates)) files[`${name}/${file}.mustache`] = text
  }
  return buildAndImport(files, options, build)
}

export const mustacheEngines = {
  'mustache.js'({ templates, flat }) {
    const { page, ...partials } = { ...templates, ...flat }
    return (data) => Mustache.render(page, data, partials)
  },
  Hogan({ templates }) {
    const { page, ...partials } = mapValues(templates, (text) => Hogan.compile(text))
    return (data) => page.render(data, partials)
  },
  Wontache({ templates }) {
    const { page, ...partials } = mapValues(templates, (text) => wontache(text))
    return (data) => page(data, { partials })
  },
}

export const otherEngines = {
  Handlebars({ templates, flat, handlebars }) {
    const { page, ...partials } = mapValues({ ...templates, ...flat, ...handlebars }, (text) =>
      // oxlint-disable-next-line no-new-func -- this is how a precompiled template is loaded
      Handlebars.template(new Function(`return ${Handlebars.precompile(text)}`)()),
    )
    return (data) => page(data, { partials })
  },
  Eta({ eta: templates }) {
    const eta = new Eta({ cache: true })
    for (const [name, text] of Object.entries(templates)) eta.loadTemplate(`@${name}`, text)
    return (data) => eta.render('@page', data)
  },
}
