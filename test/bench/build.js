import mustache from 'vite-plugin-typed-mustache'
import { bundle, withProject } from './bundle.js'
import { median, millisecondsOf } from './measure.js'
import { printTable } from './table.js'
import { words } from './workloads/words.js'

const COUNT = 1000

/** About 2 kB with 50 tags, and no two alike. */
export function page(seed) {
  const part = (index) => `<section id="part-${seed}-${index}">
  <h2>{{title}} ${words(seed + index, 4)}</h2>
  <p>${words(seed * index, 22)}</p>
  {{#rows}}
  <li class="row"><a href="{{link.href}}">{{name}}</a>{{^sold}} for {{price}}{{/sold}}</li>
  {{/rows}}
  {{>shared}}
</section>
`
  return Array.from({ length: 5 }, (_, index) => part(index)).join('') + words(seed, 24)
}

/** The same files are built as templates, and as plain modules that export their text. */
export async function run() {
  const seeds = [...Array(COUNT).keys()]
  const app = (extension, content) => ({
    'shared.mustache': '<footer>{{site}}</footer>\n',
    'main.js': seeds
      .map((seed) => `export { default as page${seed} } from './${seed}.${extension}'`)
      .join('\n'),
    ...Object.fromEntries(seeds.map((seed) => [`${seed}.${extension}`, content(page(seed))])),
  })
  const time = (files, plugins) =>
    withProject(files, (project) => millisecondsOf(() => bundle(project, plugins)))

  const plain = []
  const templates = []
  for (let round = 0; round < 5; round++) {
    templates.push(await time(app('mustache', String), [mustache()]))
    plain.push(
      await time(
        app('js', (text) => `export default ${JSON.stringify(text)}`),
        [],
      ),
    )
  }
  printTable(
    `Milliseconds to build ${COUNT} templates of ${page(1).length} bytes with Vite, minified`,
    ['', 'as strings', 'as templates', 'added'],
    [
      ['first build', plain[0], templates[0]],
      ['median of 5', median(plain), median(templates)],
    ].map(([label, without, within]) => [
      label,
      ...[without, within, within - without].map(Math.round),
    ]),
  )
}
