import { expect, test } from 'vitest'
import { warningsFor } from '../support/warnings.js'

const INCLUDED = {
  'base.mustache': '{{$title}}{{/title}}{{$titles}}{{/titles}}{{>foot}}',
  'layout.mustache': '{{<base}}{{$title}}{{$body}}{{/body}}{{/title}}{{/base}}',
  'foot.mustache': '{{$footer}}{{/footer}}{{#never}}{{>foot}}{{/never}}',
  'ld.json.mustache': '"{{a}}"',
  'own.json.mustache': '{{! @escape json }}"{{a}}"',
}

const warningsOf = (page) => warningsFor({ ...INCLUDED, 'page.mustache': page }, { check: false })

test.each([
  ['{{<layout}}{{$bdoy}}x{{/bdoy}}{{/layout}}', /1:12 {2}block_unknown: .*Did you mean "body"/],
  ['{{<layout}}{{$foter}}x{{/foter}}{{/layout}}', /block_unknown: .*Did you mean "footer"/],
  ['{{<layout}}<h1>{{a}}</h1>{{/layout}}', /1:1 {2}content_ignored/],
  ['{{=<% %>=}}<%< layout %>\n<%a%><%/layout%>', /1:12 {2}content_ignored/],
  ['<script>{{>ld.json}}</script>', /1:9 {2}escape_inherited: .*@escape json/],
  ['{{! @model: { a: 1 } }}', /1:1 {2}directive_misplaced: @model/],
  ['{{! @model{ a: 1 } }}', /directive_misplaced: @model/],
  ['{{!-- @model { a: 1 } --}}', /directive_misplaced: @model/],
  ['{{! The team.\n @model { a: 1 } }}', /directive_misplaced: @model/],
  ['{{! model { a: 1 } }}', /directive_misplaced: @model/],
  ['{{@model Team }}', /directive_misplaced: @model/],
  ['{{! @model Team @lambdas t }}', /directive_misplaced: @lambdas/],
  ['{{!-- old {{a}} --}}', /handlebars_syntax: {{!-- --}} around tags/],
  ['{{t "Hello there"}}', /handlebars_syntax: a tag with arguments/],
  ['{{date d style=long}}', /handlebars_syntax: a tag with arguments/],
])('%j gets a warning', async (page, warning) => {
  expect(await warningsOf(page)).toEqual([expect.stringMatching(warning)])
})

test('what may well be meant gets none', async () => {
  const page = `{{<layout}}{{$titles}}a{{/titles}}{{$footer}}{{/footer}}{{$menu}}b{{/menu}}{{/layout}}
{{<layout}} {{/layout}}{{<layout}}{{! as it is }}{{/layout}}{{<own.json}}unused{{/own.json}}{{=<% %>=}}<%>foot%>x<%={{ }}=%>
{{!-- a remark --}}{{! the model has no @strict mode }}{{! @model import('@model/team').Team }}
{{First Name}}{{Owner's dog's name}}{{@model}}`
  expect(await warningsOf(page)).toEqual([])
})
