import { expect, test } from 'vitest'
import { realSets } from '../bench/size-samples.js'
import { build, pageProject } from '../support/bundlers.js'
import { warningsFor } from '../support/warnings.js'

test('a value that escaping does not protect gets one warning, with its place and a remedy', async () => {
  const warnings = await warningsFor({
    'a.mustache':
      '<p class=big-{{size}} title="{{t}}">\n<a {{#on}}ONCLICK="go(\'{{id}}\')"{{/on}}>{{>b}}',
    'b.mustache': '<script>let a = "{{a}}"</script>{{text}}\n<style>p { color: {{c}} }</style>',
  })
  expect(warnings).toEqual([
    expect.stringMatching(
      /^a.mustache:1:14 {2}unsafe_attribute: .*Write class="…"\. .*{{! @safe }}/,
    ),
    expect.stringMatching(/^a.mustache:2:24 {2}unsafe_handler: .*in onclick.*data- attribute/),
    expect.stringMatching(/^b.mustache:1:18 {2}unsafe_element: .*<script>.*@escape json/),
    expect.stringMatching(/^b.mustache:2:19 {2}unsafe_element: .*<style>/),
  ])
})

test('a comment silences its own line and the next', async () => {
  const page = '{{! @safe it is\n a number }}\n<p id={{a}}>\n<p id={{b}}>\n<p id={{c}}>{{! @safe }}'
  expect(await warningsFor({ 'a.mustache': page })).toEqual([
    expect.stringMatching(/^a.mustache:4:7 /),
  ])
})

test('what is protected, deliberate or no HTML gets none', async () => {
  const warnings = await warningsFor({
    'a.mustache': `a={{a}} <p id="{{a}}" data-on='{{a}}' on="{{a}}"><!-- <p id={{a}}> --><script src="{{a}}">{{{a}}}</script>`,
    'b.mustache': '<script type="text/template">{{a}}</script><textarea><p id={{a}}></textarea>',
    'c.txt.mustache': '<p id={{a}}>',
    'd.mustache': '{{! @escape json }}<script>"{{a}}"</script>',
  })
  expect(warnings).toEqual([])
})

test('srcdoc gets one, and each names contextual escaping', async () => {
  expect(await warningsFor({ 'a.mustache': '<iframe srcdoc="<p>{{x}}" id={{x}}>' })).toEqual([
    expect.stringMatching(/^a.mustache:1:20 {2}unsafe_srcdoc: .*'contextual' makes this an error/),
    expect.stringMatching(/^a.mustache:1:30 {2}unsafe_attribute: .*'contextual' protects it/),
  ])
})

const PARTIALS = {
  'value.mustache': '{{v}}',
  'outer.mustache': '{{>value}}',
  'json.mustache': '{{! @escape json }}"{{v}}" {{>value}}',
  'code.js.mustache': '{{v}}',
  'unquoted.mustache': '<p id={{v}}>',
  'html.mustache': '{{! @escape html }}<p id={{v}}>',
  'layout.mustache': '<script>{{$code}}{{/code}}</script>',
  'open.mustache': '<script>',
  'cards/one.mustache': '{{v}}',
}

test.each([
  ['<script>{{>outer}}</script><style>{{>outer}}</style>', ['value.mustache:1:1  unsafe_element']],
  ['<a onclick="{{>code.js}}">', ['code.js.mustache:1:1  unsafe_handler']],
  ['{{<layout}}{{$code}}{{>value}}{{/code}}{{/layout}}', ['value.mustache:1:1  unsafe_element']],
  ['{{>open}}{{v}}', ['a.mustache:1:10  unsafe_element']],
  [
    '{{! @dynamicPartials ./cards/* }}<script>{{>*kind}}</script>',
    ['cards/one.mustache:1:1  unsafe_element'],
  ],
  ['{{>unquoted}}{{>unquoted}}', ['unquoted.mustache:1:7  unsafe_attribute']],
  ['<script>{{>json}}</script><p title="{{>outer}}">', []],
  ['{{! @safe }}<script>{{>outer}}</script>', []],
  ['{{! @escape contextual }}{{>unquoted}}', []],
  ['{{! @escape contextual }}{{>html}}', ['html.mustache:1:26  unsafe_attribute']],
])('places are followed across files: %s', async (page, expected) => {
  for (const minify of [false, true]) {
    const warnings = await warningsFor({ 'a.mustache': page }, { minify }, PARTIALS)
    expect(warnings.map((warning) => warning.split(': ')[0])).toEqual(expected)
  }
})

test('a warning in a partial names the tag that puts it there', async () => {
  const { warnings } = await build('rollup', pageProject('<script>\n  {{>outer}}', PARTIALS))
  expect(warnings).toEqual([expect.stringContaining('Included at: page.mustache:2:3')])
})

test('@minify and @assets with another argument are comments, and get a warning', async () => {
  const files = { 'a.mustache': '{{! @minify off }}\n{{! @assets }}\n{{! @minify false }}' }
  expect(await warningsFor(files)).toEqual([
    expect.stringMatching(/^a.mustache:1:1 {2}directive_ignored: .*{{! @minify false }}/),
    expect.stringMatching(/^a.mustache:2:1 {2}directive_ignored: .*{{! @assets false }}/),
  ])
})

for (const [name, set] of Object.entries(realSets)) {
  test.skipIf(!set)(`${name} gets none`, async () => {
    const { 'mustache.config.json': config = '{}', ...files } = set.files
    expect(await warningsFor(files, set.options, { 'mustache.config.json': config })).toEqual([])
  })
}
