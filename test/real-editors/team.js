// The project that each editor opens.

import { tsconfig } from '../support/typescript.js'

export const TEAM = {
  'tsconfig.json': tsconfig({ allowArbitraryExtensions: true }),
  'src/model.ts': `export interface Team {
  /** What the team calls itself. */
  name: string
  people: { name: string; email: string }[]
}
`,
  'src/team.mustache': `{{! @model import('./model.js').Team }}
<h1 class="title">{{nmae}}</h1>
<ul>
  {{#people}}
  <li><a href="mailto:{{email}}">{{name}}</a></li>
  {{/people}}
</ul>
`,
  'src/inline.ts': `import { mustache } from 'vite-plugin-typed-mustache/runtime'
import type { Team } from './model.js'

export const count = mustache<Team>\`<b>{{people.length}}</b> in {{naem}}\`
`,
}
