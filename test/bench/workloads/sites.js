// One static site, written in each way that the `pages` benchmark compares.

import { words } from './words.js'

const SECTIONS = 5

const layout = (title, nav, body) => `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>${title}</title>
<link rel="stylesheet" href="/style.css"></head>
<body><header>${nav}</header><main>${body}</main>
<script type="module" src="/main.js"></script></body></html>`

const NAV = `<nav>${Array.from({ length: 8 }, (_, at) => `<a href="/page-${at}.html">${words(at, 2)}</a>`).join('')}</nav>`

const dataOf = (page) => ({
  title: `Page ${page}`,
  items: Array.from({ length: 10 }, (_, at) => ({ name: words(page + at, 3), price: page + at })),
})

const item = (name, price) => `<li><b>${name}</b> ${price}</li>`

/** About 2 kB of a page's own text, around its list. */
function body(page, title, list) {
  const section = (_, at) => `<h2>${words(page + at, 4)}</h2>\n<p>${words(page * at, 50)}</p>\n`
  return `<h1>${title}</h1>\n${Array.from({ length: SECTIONS }, section).join('')}<ul>${list}</ul>`
}

const TEMPLATE_ITEM = item('{{name}}', '{{price}}')
const INPUT = "fs.readdirSync('.').filter((name) => name.endsWith('.html'))"

const json = (page) => ({ [`page-${page}.data.json`]: JSON.stringify(dataOf(page)) })
const module = (page) => ({
  [`page-${page}.data.ts`]: `export default ${JSON.stringify(dataOf(page))}`,
})

const ours = (dataFile, check) => ({
  shared: {
    'vite.config.js': `import mustache from 'vite-plugin-typed-mustache'
export default { plugins: [mustache({ pages: ['*.html'], partialDirs: ['parts'], check: ${check} })] }`,
    'parts/layout.mustache': layout('{{title}}', '{{>nav}}', '{{$body}}{{/body}}'),
    'parts/nav.mustache': NAV,
  },
  page: (page) => ({
    [`page-${page}.html`]: `{{<layout}}{{$body}}${body(page, '{{title}}', `{{#items}}${TEMPLATE_ITEM}{{/items}}`)}{{/body}}{{/layout}}`,
    ...dataFile(page),
  }),
})

const WAYS = {
  'plain HTML': {
    shared: {
      'vite.config.js': `import fs from 'node:fs'
export default { build: { rolldownOptions: { input: ${INPUT} } } }`,
    },
    page(page) {
      const { title, items } = dataOf(page)
      const list = items.map(({ name, price }) => item(name, price)).join('')
      return { [`page-${page}.html`]: layout(title, NAV, body(page, title, list)) }
    },
  },
  'vite-plugin-handlebars': {
    shared: {
      'vite.config.js': `import fs from 'node:fs'
import handlebars from 'vite-plugin-handlebars'
const context = (page) => JSON.parse(fs.readFileSync('.' + page.replace('.html', '.data.json'), 'utf8'))
export default {
  plugins: [handlebars({ context, partialDirectory: 'parts' })],
  build: { rolldownOptions: { input: ${INPUT} } },
}`,
      'parts/layout.hbs': layout('{{title}}', '{{>nav}}', '{{> @partial-block}}'),
      'parts/nav.hbs': NAV,
    },
    page: (page) => ({
      [`page-${page}.html`]: `{{#> layout}}${body(page, '{{title}}', `{{#each items}}${TEMPLATE_ITEM}{{/each}}`)}{{/layout}}`,
      ...json(page),
    }),
  },
  '`pages`, data in JSON': ours(json, false),
  '`pages`, data in TypeScript': ours(module, false),
  'the same, with the type check': ours(module, true),
}

export const NAMES = Object.keys(WAYS)

/** The files of a site with `count` pages. */
export function siteOf(name, count) {
  const { shared, page } = WAYS[name]
  return Object.assign(
    { 'main.js': "console.log('ready')", 'style.css': 'main { margin: auto }', ...shared },
    ...Array.from({ length: count }, (_, at) => page(at)),
  )
}
