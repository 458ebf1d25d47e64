import { bufferedOutput, write } from 'vite-plugin-typed-mustache/server'
import { expect, test } from 'vitest'
import { build, BUNDLERS, failure, pageProject, run } from '../support/bundlers.js'

const TABLE = `{{! @fragments rows a-b class __proto__ }}
<table>
  {{#rows}}
  <tr>{{>cell}}</tr>
  {{/rows}}
</table>
{{$a-b}}only in a-b{{/a-b}}{{#class}}c{{/class}}{{$__proto__}}p{{/__proto__}}`
const FILES = { 'cell.mustache': '{{name}}{{@context}}' }

test.each([
  ['vite', {}],
  ['rolldown', { streaming: true }],
  ['rollup', { engine: 'interpreter' }],
  ['rollup', { engine: 'interpreter', streaming: true }],
  ['rollup', { reread: true, streaming: true }],
  ['dev-ssr', { engine: 'interpreter' }],
  ['dev-client', { engine: 'interpreter' }],
])('%s with %o exports fragments', async (host, options) => {
  const project = pageProject(TABLE, {
    ...FILES,
    'main.js': `import page, { rows, 'a-b' as dashed, class as reserved } from './page.mustache'
      import { withContext } from 'vite-plugin-typed-mustache/runtime'
      export const templates = [rows, withContext(rows, '!'), dashed, reserved, page]`,
  })
  const { templates } = (await run(host, project, { options })).module
  const model = { name: '<', rows: [{ name: 'a' }] }
  const expected = ['<tr>&lt;</tr>\n', '<tr>&lt;!</tr>\n', 'only in a-b', 'c']
  expected.push('<table>\n  <tr>a</tr>\n</table>\nonly in a-bp')
  expect(templates.map((template) => template(model))).toEqual(expected)
  const written = (template) => `${Buffer.from(write(template, model, bufferedOutput()).bytes())}`
  expect(templates.map(written)).toEqual(expected)
  expect({ ...templates[0] }).toMatchObject({ id: 'page.mustache#rows', contentType: 'text/html' })
})

test.each(BUNDLERS)('%s leaves out the page and fragments that are not used', async (bundler) => {
  const main = "export { rows } from './page.mustache'"
  for (const streaming of [false, true]) {
    const project = pageProject(TABLE, { ...FILES, 'main.js': main })
    const { code } = await build(bundler, project, { options: { streaming } })
    expect(code).toContain('<tr>')
    expect(code).not.toMatch(/<table>|only in a-b/)
  }
})

test.each([
  ['rollup', '{{! @fragments rwo }}{{#row}}{{/row}}', /1:16 {2}fragment_not_found.*It has: row/],
  ['dev-ssr', '{{! @fragments rwo }}{{#row}}{{/row}}', /1:16 {2}fragment_not_found/],
  ['vite', '\n{{>cell#row}}', /page.mustache:2:1 {2}fragment_not_found: cell.mustache/],
  ['rollup', '{{! @fragments default }}{{#default}}{{/default}}', /1:16 {2}directive_invalid/],
])('%s refuses %o', async (host, page, message) => {
  expect((await failure(host, pageProject(page, FILES))).shown).toMatch(message)
})
