// Apps that grow in one direction. Each function gives the files of an app with `count` parts.

import { words } from './workloads/words.js'

/** About 200 bytes with four tags, and no two alike. */
const body = (seed) => `<h2 id="part-${seed}">{{title}} ${words(seed, 4)}</h2>
{{#rows}}
<p>${words(seed + 1, 16)} {{name}}</p>
{{/rows}}
`

const each = (count, make) => Array.from({ length: count }, (_, index) => make(index))

const templates = (count, folder, text) =>
  Object.fromEntries(each(count, (index) => [`${folder}/${index}.mustache`, text(index)]))

const onePage = (text) => ({
  'page.mustache': text,
  'main.js': "export * from './page.mustache'\nexport { default } from './page.mustache'",
})

const pages = (count, text) => ({
  ...templates(count, 'pages', text),
  'main.js': each(
    count,
    (index) => `export { default as page${index} } from './pages/${index}.mustache'\n`,
  ).join(''),
})

const blocks = (count) =>
  each(count, (index) => `{{$part${index}}}\n${body(index)}{{/part${index}}}\n`).join('')

export const apps = {
  'partials of one page': (count) => ({
    ...onePage(each(count, (index) => `  {{>./parts/${index}}}\n`).join('')),
    ...templates(count, 'parts', body),
  }),
  'dynamic partials, and pages that use them': (count) => ({
    'mustache.config.json': '{ "dynamicPartials": ["cards/*.mustache"] }',
    ...pages(count, (index) => `${body(index)}{{>*kind}}`),
    ...templates(count, 'cards', body),
  }),
  'dynamic partials that include each other': (count) => ({
    'mustache.config.json': '{ "dynamicPartials": ["cards/*.mustache"] }',
    ...onePage('{{>*kind}}'),
    ...templates(count, 'cards', (index) => `${body(index)}{{#cards}}{{>*kind}}{{/cards}}`),
  }),
  'fragments that one file exports': (count) =>
    onePage(
      `{{! @fragments ${each(count, (index) => `part${index}`).join(' ')} }}\n${blocks(count)}`,
    ),
  'fragments of one file, as partials': (count) => ({
    ...onePage(each(count, (index) => `{{>parts#part${index}}}\n`).join('')),
    'parts.mustache': blocks(count),
  }),
  'pages on one layout': (count) => ({
    ...pages(count, (index) => `{{<../layout}}{{$body}}\n${body(index)}{{/body}}{{/../layout}}`),
    'layout.mustache': `{{>header}}\n<main>\n  {{$body}}{{/body}}\n</main>\n${body(0).repeat(10)}`,
    'header.mustache': body(1).repeat(10),
  }),
}
