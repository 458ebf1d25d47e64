// A page is checked against the type of its data.

import { describe, expect, onTestFinished, test } from 'vitest'
import { testProject } from '../support/bundlers.js'
import { startEditor } from '../support/language-server.js'
import { CLI, errorsIn, exec, tsconfig, TYPESCRIPTS } from '../support/typescript.js'
import { buildSite } from './site.js'

const FILES = {
  'package.json': '{ "type": "module" }',
  'mustache.config.json': '{ "pages": ["*.html"], "helpers": "./helpers.ts" }',
  'helpers.ts': "export const site = 'a'",
  'layout.mustache': '{{site}}{{title}}{{$body}}{{/body}}',
  'value.html': '{{<layout}}{{$body}}{{titel}}{{/body}}{{/layout}}',
  'value.data.ts': "export default {\n  /** In the tab. */\n  title: 'a',\n}",
  'async.html': '{{#rows}}{{n}}{{m}}{{/rows}}',
  'async.data.js': 'export default async () => ({ rows: [{ n: 1 }] })',
  'json.html': '{{a.b}}{{a.c}}',
  'json.data.json': '{ "a": { "b": 1 } }',
  'none.html': '{{site}}{{>layout}}',
  'own.html': '{{! @model { n: string } }}{{n}}',
  'own.data.ts': 'export default { n: 1 }',
}

describe.each(Object.entries(TYPESCRIPTS))('on TypeScript %s', (_, typescript) => {
  test.each(['nodenext', 'preserve'])('check knows pages under module: %s', async (module) => {
    const project = testProject(
      { ...FILES, 'tsconfig.json': tsconfig({ module, skipLibCheck: true }) },
      { typescript },
    )
    const { output } = await exec(project, CLI, 'check')
    expect(
      errorsIn(output).map(({ file, position, code }) => `${file}:${position} ${code}`),
      output,
    ).toEqual([
      'async.html:1:17 name_unknown',
      'json.html:1:12 name_unknown',
      'none.html:1:12 name_unknown',
      'own.html:1:12 TS2345',
      'value.html:1:23 name_unknown',
    ])
  })
})

test('a wrong name fails the build', async () => {
  const building = buildSite(testProject(FILES, { typescript: 'typescript' }), {})
  await expect(building).rejects.toThrow(
    'value.html:1:23  name_unknown: "titel" is in no context here. Did you mean "title"?',
  )
})

test('types writes no declaration for a page', async () => {
  const { output } = await exec(testProject(FILES), CLI, 'types')
  expect(output).toBe('wrote layout.d.mustache.ts\n')
})

test('the editor knows pages, and leaves other HTML alone', async () => {
  const editor = await startEditor(testProject(FILES, { typescript: 'typescript' }))
  onTestFinished(editor.close)
  const at = editor.type('value.html', '{{ti‸tle}}{{titel}}')
  expect(await editor.problems('value.html')).toEqual([expect.stringMatching(/^titel: /)])
  expect((await editor.hover(at)).text).toContain('In the tab.')
  expect(await editor.definitions(at)).toEqual(['value.data.ts:3 title'])
  editor.type('vue/app.html', '{{ a | b }}{{#')
  expect(await editor.problems('vue/app.html')).toEqual([])
})
