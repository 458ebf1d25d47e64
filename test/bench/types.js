import { CLI, exec, tsconfig } from '../support/typescript.js'
import { withProject } from './bundle.js'
import { median, millisecondsOf } from './measure.js'
import { printTable } from './table.js'
import { words } from './workloads/words.js'

const COUNTS = [50, 250, 500, 1000]
const DEPTH = 16
const ROUNDS = 3

const SHARED = {
  'tsconfig.json': tsconfig({ skipLibCheck: true }),
  'site.ts': `export interface User { name: string; avatar?: string }
export interface Site { title: string; user: User | null; menu: { href: string; label: string; active: boolean }[] }`,
  'layout.mustache': `<title>{{$title}}{{site.title}}{{/title}}</title>
<nav>{{#site.menu}}<a href="{{href}}"{{#active}} class="active"{{/active}}>{{label}}</a>{{/site.menu}}</nav>
{{#site.user}}{{>user}}{{/site.user}}{{^site.user}}<a href="/login">Sign in</a>{{/site.user}}
<main>{{$body}}{{/body}}</main>`,
  'user.mustache': '{{#avatar}}<img src="{{.}}">{{/avatar}}<b>{{name}}</b>',
  'pager.mustache':
    '{{#pages}}<a href="?page={{number}}">{{number}}</a>{{^-last}} {{/-last}}{{/pages}}',
}

/** Each page has interfaces of its own, so TypeScript can reuse little from one to the next. */
const model = (seed) => `import type { Site, User } from './site.js'
type Status = { kind: 'open'; due: string } | { kind: 'paid'; amount: number } | { kind: 'void' }
interface Line { label: string; quantity: number; price: number }
interface Order { id: number; note${seed}?: string; owner: User; status: Status; lines: Line[]; total(): number }
export interface Page { site: Site; heading${seed}: string; currency: string; orders: Order[]; pages: { number: number }[] }`

const page = (seed) => `{{! @model import('./model-${seed}.js').Page }}
{{<layout}}
{{$title}}{{heading${seed}}} | {{site.title}}{{/title}}
{{$body}}
<h1>{{heading${seed}}}</h1>
<p>${words(seed, 80)}</p>
{{#orders}}
<article id="order-{{id}}" class="order{{#-first}} first{{/-first}}">
  <h2>{{-index}}. ${words(seed + 1, 4)} {{owner.name}}</h2>
  {{#owner}}{{>user}}{{/owner}}
  {{#note${seed}}}<p class="note">{{.}}</p>{{/note${seed}}}
  {{#status.kind.open}}<p>Due on {{status.due}}</p>{{/status.kind.open}}
  {{#status.kind.paid}}<p>Paid {{status.amount}} {{currency}}</p>{{/status.kind.paid}}
  <table>
    {{#lines}}
    <tr><td>{{label}}</td><td>{{quantity}}</td><td>{{price.toFixed}} {{currency}}</td></tr>
    {{/lines}}
    {{^lines}}<tr><td>${words(seed + 2, 6)}</td></tr>{{/lines}}
  </table>
  <footer>{{lines.length}} lines, {{total}} {{currency}}</footer>
</article>
{{/orders}}
{{^orders}}<p>${words(seed + 3, 70)}</p>{{/orders}}
{{>pager}}
{{/body}}
{{/layout}}
`

function pages(count) {
  const files = { ...SHARED, 'main.ts': '' }
  for (let seed = 0; seed < count; seed++) {
    files[`model-${seed}.ts`] = model(seed)
    files[`page-${seed}.mustache`] = page(seed)
    files['main.ts'] += `export { default as page${seed} } from './page-${seed}.mustache'\n`
  }
  return files
}

/** Each level is a list of a union, which a match narrows. */
function nested() {
  let type = '{}'
  let body = '{{name0}}'
  for (let level = DEPTH - 1; level >= 0; level--) {
    type = `{ items: ({ kind: 'leaf' } | ({ kind: 'branch'; name${level}: string } & ${type}))[] }`
    body = `{{#items}}{{#kind.branch}}{{name${level}}}${body}{{/kind.branch}}{{/items}}`
  }
  return {
    'tsconfig.json': SHARED['tsconfig.json'],
    'page.mustache': `{{! @model ${type} }}${body}`,
  }
}

async function timeCheck(project) {
  const times = []
  for (let round = 0; round < ROUNDS; round++) {
    times.push(
      await millisecondsOf(async () => {
        const { status, output } = await exec(project, CLI, 'check')
        if (status !== 0) throw new Error(output)
      }),
    )
  }
  return median(times)
}

export async function run() {
  const time = (files) => withProject(files, timeCheck, { typescript: 'typescript' })
  const rows = []
  for (const count of COUNTS) {
    const total = await time(pages(count))
    rows.push([`${count} templates`, Math.round(total), (total / count).toFixed(1)])
  }
  rows.push([`1, nested ${DEPTH} deep`, Math.round(await time(nested())), ''])
  printTable(
    `Milliseconds for typed-mustache check on TypeScript 7, templates of ${page(1).length} bytes, median of ${ROUNDS}`,
    ['', 'in all', 'for each'],
    rows,
  )
}
