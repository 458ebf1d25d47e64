import { expect, test } from 'vitest'
import { failure } from '../support/bundlers.js'
import { CLI, exec, tsconfig } from '../support/typescript.js'
import { typedProject } from '../types/fixtures.js'

const FILES = {
  'tsconfig.json': tsconfig(),
  'main.js': "export { default } from './script.mustache'",
  'script.mustache': '<script>{{>value}}</script>',
  'again.mustache': '<script>{{>value}}</script>',
  'value.mustache': '{{v}}',
  'unclear.mustache': '<a {{#a}}href{{/a}}{{^a}}id{{/a}}="{{v}}">',
  'tree.mustache': '<p onclick="{{v}}">{{#a}}{{>tree}}{{/a}}',
  'inline.ts':
    "import { mustache } from 'vite-plugin-typed-mustache/runtime'\nexport default mustache`<style>{{v}}</style>`",
  'fine.mustache': '{{>unquoted}}<script>{{>json}}</script><textarea>{{>shown}}</textarea>',
  'unquoted.mustache': '<p id={{v}}>',
  'json.mustache': '{{! @escape json }}"{{v}}"',
  'shown.mustache': '<script>{{v}}</script>',
}

const findings = (output) => output.match(/^(warning: )?\S+:\d+:\d+ {2}\w+/gm)

test('check reports the errors of contextual escaping as a build does', async () => {
  const project = typedProject({ ...FILES, 'mustache.config.json': '{ "escape": "contextual" }' })
  const { status, output } = await exec(project, CLI, 'check')
  expect(status).toBe(1)
  expect(findings(output)).toEqual([
    'inline.ts:2:32  place_unsafe',
    'tree.mustache:1:13  place_unsafe',
    'unclear.mustache:1:36  place_unclear',
    'value.mustache:1:1  place_unsafe',
  ])
  const [message] = /value.mustache:1:1 {2}.*/.exec(output)
  expect((await failure('rollup', project)).shown).toContain(message)
})

test('check gives no hazard warning to a partial that only escapes by context', async () => {
  const project = typedProject({
    'tsconfig.json': tsconfig(),
    'safe.mustache': '{{! @escape contextual }}{{>unquoted}}',
    'unquoted.mustache': '<p id={{v}}>',
    'script.mustache': '<script>{{>value}}</script>',
    'value.mustache': '{{v}}',
  })
  const { status, output } = await exec(project, CLI, 'check')
  expect(status).toBe(0)
  expect(findings(output)).toEqual(['warning: value.mustache:1:1  unsafe_element'])
})
