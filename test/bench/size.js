import fs from 'node:fs'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import Hogan from 'hogan.js'
import mustache from 'vite-plugin-typed-mustache'
import { bundle, withProject } from './bundle.js'
import { testData } from '../support/test-data.js'
import { printTable, times } from './table.js'

const SAMPLE = '<h1>{{title}}</h1>{{#rows}}<li>{{name}}</li>{{/rows}}'

const gzipped = (code) => gzipSync(code, { level: 9 }).length

/** `pages` are the templates that the app imports. The rest are their partials. */
function ours(templates, pages) {
  const imports = pages.map((file, index) => `export { default as page${index} } from './${file}'`)
  return withProject({ ...templates, 'main.js': imports.join('\n') }, (project) =>
    bundle(project, [mustache({ partialDirs: ['.'] })]),
  )
}

function hogan(templates) {
  const entries = Object.entries(templates).map(([file, text]) => {
    const name = JSON.stringify(file.replace('.mustache', ''))
    return `${name}: new Hogan.Template(${Hogan.compile(text, { asString: true })})`
  })
  const main = `import Hogan from 'hogan.js/lib/template.js'\nexport default { ${entries.join(', ')} }`
  return withProject({ 'main.js': main }, (project) => bundle(project, []), {
    'hogan.js': 'hogan.js',
  })
}

function readTemplates(folder) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.mustache'))
  return Object.fromEntries(
    files
      .sort()
      .map((file) => [
        file.replaceAll('\\', '/'),
        fs.readFileSync(path.join(folder, file), 'utf8'),
      ]),
  )
}

export async function run() {
  const petclinic = testData('petclinic')
  const sets = {
    'a heading and a list': { 'page.mustache': SAMPLE },
    ...(petclinic && { 'Spring PetClinic, 12 templates': readTemplates(petclinic) }),
  }
  const rows = []
  for (const [name, templates] of Object.entries(sets)) {
    const pages = Object.keys(templates).filter((file) => !file.startsWith('fragments/'))
    const own = gzipped(await ours(templates, pages))
    const other = gzipped(await hogan(templates))
    rows.push([name, own, other, times(own / other)])
  }
  printTable(
    'Bytes with the runtime, minified and gzipped',
    ['', 'compiled', 'Hogan, precompiled', 'ratio'],
    rows,
  )
}
