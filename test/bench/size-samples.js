// A sample is an app whose size is measured: its `files`, the `pages` among them that it imports,
// and the plugin's `options`.

import fs from 'node:fs'
import path from 'node:path'
import { testData } from '../support/test-data.js'

export const small = {
  files: { 'page.mustache': '<h1>{{title}}</h1>{{#rows}}<li>{{name}}</li>{{/rows}}' },
  pages: ['page.mustache'],
}

export const smallWithPartial = {
  files: {
    'page.mustache': '<h1>{{title}}</h1>\n{{#rows}}\n  {{>row}}\n{{/rows}}',
    'row.mustache': '<li>{{name}}</li>\n',
  },
  pages: ['page.mustache'],
}

/** The public sets of templates, by name. A set is undefined if `TEST_DATA_DIR` lacks it. */
export const realSets = {
  minerva: readSet('sets/minerva'),
  lakeus: readSet('sets/lakeus'),
  'pattern-lab': readSet('sets/pattern-lab'),
  PetClinic: readSet('petclinic', {
    isPage: (file) => !file.startsWith('fragments/'),
    options: { partialDirs: ['.'] },
  }),
}

function readSet(name, { isPage = () => true, options } = {}) {
  const folder = testData(name)
  if (!folder) return undefined
  const names = fs
    .readdirSync(folder, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.mustache') || file === 'mustache.config.json')
    .sort()
  const read = (file) => [file, fs.readFileSync(path.join(folder, file), 'utf8')]
  return {
    files: Object.fromEntries(names.map(read)),
    pages: names.filter((file) => file.endsWith('.mustache') && isPage(file)),
    options,
  }
}
