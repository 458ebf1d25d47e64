// Shows a reviewer what a change does to users' code. `vitest run -u test/unit` renews the snapshots.

import { describe, expect, test } from 'vitest'
import { createCompiler } from '../../support/compile.js'

const EXAMPLES = {
  plain: {
    'greeting.mustache': '<h1>Hello, {{user.name}}!</h1>\n{{{intro}}}\n',
  },
  sections: {
    'team.mustache': `<ul>
  {{#people}}
  {{>person}}
  {{/people}}
  {{^people}}
  <li>Nobody</li>
  {{/people}}
</ul>
`,
    'person.mustache': '<li>\n  {{name}}{{#isLead}} (lead){{/isLead}}\n</li>\n',
  },
  layout: {
    'article.mustache': `{{<layout}}
{{$title}}{{headline}}{{/title}}
{{$body}}
<p>{{text}}</p>
{{/body}}
{{/layout}}
`,
    'layout.mustache': `<title>{{$title}}Untitled{{/title}}</title>
<main>
  {{$body}}
  {{/body}}
</main>
`,
  },
}

describe.each([
  ['client', 'size'],
  ['server', 'speed'],
])('the code for a %s', (side, favours) => {
  test.each(Object.keys(EXAMPLES))('%s', async (name) => {
    const { compile } = createCompiler(EXAMPLES[name])
    const modules = []
    for (const file of Object.keys(EXAMPLES[name]))
      modules.push(`// ${file}\n${(await compile(file, { favours })).code.trimEnd()}\n`)
    await expect(modules.join('\n')).toMatchFileSnapshot(`snapshots/${name}.${side}.snap`)
  })
})
