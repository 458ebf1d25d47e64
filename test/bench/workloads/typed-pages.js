// Typed pages on one layout, each with a model of its own.

import { tsconfig } from '../../support/typescript.js'
import { words } from './words.js'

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

export const page = (seed) => `{{! @model import('./model-${seed}.js').Page }}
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

export function pages(count) {
  const files = { ...SHARED, 'main.ts': '' }
  for (let seed = 0; seed < count; seed++) {
    files[`model-${seed}.ts`] = model(seed)
    files[`page-${seed}.mustache`] = page(seed)
    files['main.ts'] += `export { default as page${seed} } from './page-${seed}.mustache'\n`
  }
  return files
}
