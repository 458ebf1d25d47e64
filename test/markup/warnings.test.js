import fs from 'node:fs'
import { expect, test } from 'vitest'
import { testData } from '../support/test-data.js'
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

const petclinic = testData('petclinic')

test.skipIf(!petclinic)('PetClinic gets none', async () => {
  const names = fs
    .readdirSync(petclinic, { recursive: true })
    .filter((name) => name.endsWith('.mustache'))
  const files = Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(`${petclinic}/${name}`)]),
  )
  expect(names).toHaveLength(12)
  expect(await warningsFor(files, { partialDirs: ['.'] })).toEqual([])
})
