import { entryFor } from '../support/bundlers.js'

export const PAGES = {
  plain: 'one {{name}}',
  nested: '<ul>\n  {{>outer}}\n</ul>',
  child: '{{<layout}}{{$body}}{{name}}{{/body}}{{/layout}}',
  growing: 'alone',
  table: '{{! @fragments row }}<table>{{#row}}<tr>{{name}}{{/row}}</table>',
  cells: '{{>table#row}}',
  broken: 'whole',
  renamed: 'before',
  absent: 'built {{>gone}}',
  logged: 'a {{#never}}{{>logged}}{{/never}}{{>#part}}{{#part}}{{/part}}',
  marker: 'a',
  modules: '{{! @formatter ./format.js }}{{! @escape ./escape.js }}',
  cards: '{{! @dynamicPartials ./cards/*.mustache }}{{>*kind}}',
  bare: '',
}

export const FILES = {
  ...Object.fromEntries(Object.entries(PAGES).map(([name, text]) => [`${name}.mustache`, text])),
  'parts/outer.mustache': '<li>\n  {{>inner}}\n',
  'parts/inner.mustache': 'inner\n',
  'parts/layout.mustache': '<main>{{$body}}{{/body}}</main>',
  'parts/gone.mustache': 'partial',
  'cards/text.mustache': 'text card',
  'helpers.js': "export const site = 'Acme'",
  'format.js': 'export default (value, path) => `${path}:${value}`',
  'escape.js': 'export default (text) => text.toUpperCase()',
  'main.js': `${entryFor(Object.fromEntries(Object.keys(PAGES).map((name) => [name, `./${name}.mustache`])))}
import { row } from './table.mustache'
templates.row = row
export { write } from 'vite-plugin-typed-mustache/server'`,
}

export const SSR = {
  build: { ssr: true, rolldownOptions: { output: { entryFileNames: 'bundle.mjs' } } },
}
const FOR_NODE = { vite: SSR, rollup: {}, rolldown: { platform: 'node' } }

/** The settings for a Node bundle that re-reads. */
export const withReread = (bundler, options) => ({
  options: { reread: true, ...options },
  config: FOR_NODE[bundler],
})
