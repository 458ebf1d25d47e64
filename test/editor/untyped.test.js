// The features that need no TypeScript. This project has none.

import { expect, test } from 'vitest'
import { FILES, HEAD, useEditor } from './project.js'

const shared = useEditor({
  ...FILES,
  'mustache.config.json': '{ "partialDirs": ["parts"], "partialAliases": { "ui": "lib/ui" } }',
  'lib/ui/button.mustache': '\n{{#icon}}{{/icon}}',
  'child.mustache': '{{<layout}}\n{{$body}}{{/body}}{{/layout}}',
  'apart.mustache': '{{$body}}{{/body}}',
})
const START = '🦉\r\n🦉'
const page = (text) => shared.editor.type('page.mustache', START + text)

test('a typed template says that TypeScript is missing, and keeps its other problems', async () => {
  shared.editor.type('page.mustache', `${HEAD}<a id={{title}}>`)
  expect(await shared.editor.problems('page.mustache')).toEqual([
    expect.stringContaining('npm install --save-dev typescript'),
    expect.stringMatching(/^{{title}}: escaping does not protect/),
  ])
})

test("a partial's hazards and place errors follow its includers", async () => {
  const problems = () => shared.editor.problems('apart.mustache')
  shared.editor.type('apart.mustache', '{{v}}')
  page('<script>{{>apart}}</script>')
  await expect.poll(problems).toEqual([expect.stringMatching(/^{{v}}: escaping does not protect/)])
  page('{{! @escape contextual }}<script>{{>apart}}</script>')
  await expect
    .poll(problems)
    .toEqual([expect.stringMatching(/^{{v}}: (?!escaping does not).*<script>/)])
  page('{{>apart}}')
  await expect.poll(problems).toEqual([])
})

test.each([
  ['{{>ro‸ww}}', 'row', '{{>row}}'],
  ['{{<lay‸uot}}{{/layuot}}', 'layout', '{{<layout}}{{/layout}}'],
  ['{{>ui/but‸on#icon}}', 'ui/button', '{{>ui/button#icon}}'],
  ['{{<layout}}{{$bo‸yd}}{{/boyd}}{{/layout}}', 'body', '{{<layout}}{{$body}}{{/body}}{{/layout}}'],
  ['{{! @sti‸rct true }}', '@strict', '{{! @strict true }}'],
])('%s has the quick fix %s', async (text, guess, fixed) => {
  const actions = await shared.editor.actions(page(text))
  expect(actions[`Change to "${guess}"`]).toEqual({ 'page.mustache': START + fixed })
})

test.each([
  ['{{>‸', 'row', '{{>row'],
  ['{{> ‸ }}', 'layout', '{{> layout }}'],
  ['{{<ui/b‸}}', 'ui/button', '{{<ui/button}}'],
  ['{{>./‸}}', './parts/row', '{{>./parts/row}}'],
  ['{{>ui/button#‸', 'icon', '{{>ui/button#icon'],
  ['{{<layout}}{{$‸', 'head', '{{<layout}}{{$head'],
  ['{{#a}}{{^b.c}}{{/‸', 'b.c', '{{#a}}{{^b.c}}{{/b.c}}'],
  ['{{#a}}{{#b}}{{/b}}{{/‸}}', 'a', '{{#a}}{{#b}}{{/b}}{{/a}}'],
  ['{{=[ ]=}}[#a][/‸', 'a', '{{=[ ]=}}[#a][/a]'],
  ['{{! @mo‸', '@model', '{{! @model'],
  ['{{!‸}}', '@strict', '{{!@strict}}'],
  ['{{! @escape c‸ }}', 'contextual', '{{! @escape contextual }}'],
  ['{{user.name}}{{user.‸}}', 'name', '{{user.name}}{{user.name}}'],
  ['{{#a}}<but‸{{/a}}', 'button', '{{#a}}<button{{/a}}'],
  ['<input {{>row}} ty‸>', 'type', '<input {{>row}} type="$1">'],
])('%s is completed with %s', async (text, label, line) => {
  expect((await shared.editor.completions(page(text)))[label]).toBe(`🦉${line}`)
})

test('completion leaves out what does not fit', async () => {
  const { editor } = shared
  const blocks = await editor.completions(page('{{<layout}}{{$head}}{{/head}}{{$‸}}{{/layout}}'))
  expect(Object.keys(blocks)).toEqual(['body'])
  expect(await editor.completions(page('{{! a note ‸ }}'))).toEqual({})
  expect(await editor.completions(editor.type('mail.txt.mustache', '<bu‸'))).toEqual({})
})

test('hover knows HTML, partials and directives', async () => {
  const { editor } = shared
  expect(await editor.hover(page('{{a}}<ta‸ble>'))).toEqual({
    under: 'table',
    text: expect.stringContaining('table element'),
  })
  expect(await editor.hover(page('{{>r‸ow}}'))).toEqual({
    under: 'row',
    text: '`parts/row.mustache`',
  })
  expect((await editor.hover(page('{{! @str‸ict }}'))).text).toContain('missing or null')
})

test('a partial leads to its file, and a block to that of its parent', async () => {
  const { editor } = shared
  expect(await editor.definitions(page('{{>r‸ow}}'))).toEqual(['parts/row.mustache:1'])
  expect(await editor.definitions(page('{{>ui/but‸ton#icon}}'))).toEqual([
    'lib/ui/button.mustache:2 icon',
  ])
  expect(await editor.definitions(page('{{<child}}{{$bo‸dy}}{{/body}}{{/child}}'))).toEqual([
    'layout.mustache:2 body',
  ])
  expect(await editor.references(page('{{>r‸ow}}'))).toEqual([
    'list.mustache:3 parts/row',
    'page.mustache:2 row',
  ])
})

test('a block is renamed with its arguments, and its namesake in another layout is not', async () => {
  const at = shared.editor.type('layout.mustache', '{{$body}}{{/bo‸dy}}')
  expect(await shared.editor.rename(at, 'main')).toEqual({
    'layout.mustache': '{{$main}}{{/main}}',
    'child.mustache': '{{<layout}}\n{{$main}}{{/main}}{{/layout}}',
    'list.mustache': FILES['list.mustache'].replaceAll('body', 'main'),
  })
})

const NESTED = `${START}{{#a}}\r\n<ul>\r\n{{^b}}{{>row}}{{/b}}\r\n</ul>\r\n{{/‸a}}{{!\r\n}}{{oops {{$c}}{{/c}}`

test('the outline, folding and linked editing work beside a syntax error', async () => {
  const { editor } = shared
  const at = editor.type('page.mustache', NESTED)
  const names = (symbols) => symbols.map(({ name, children }) => [name, ...names(children)])
  expect(names(await editor.ask('documentSymbol', at))).toEqual([['#a', ['^b', ['>row']]], ['$c']])
  expect(await editor.ask('foldingRange', at)).toEqual([
    { startLine: 1, endLine: 4 },
    { startLine: 5, endLine: 6, kind: 'comment' },
    { startLine: 2, endLine: 3 },
  ])
  const { ranges } = await editor.ask('linkedEditingRange', at)
  expect(ranges.map(({ start, end }) => [start.line, start.character, end.character])).toEqual([
    [1, 5, 6],
    [5, 3, 4],
  ])
})

test('a document that is no file yet gets its syntax errors', async () => {
  shared.editor.type('untitled:1', '{{#a}}')
  expect(await shared.editor.diagnostics('untitled:1')).toMatchObject([
    { code: 'section_unclosed' },
  ])
})
