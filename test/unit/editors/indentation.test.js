import { expect, test } from 'vitest'
import configuration from '../../../editors/vscode/language-configuration.json'

const { increaseIndentPattern, decreaseIndentPattern } = configuration.indentationRules

test.each([
  ['{{#rows}}', 'the next line in'],
  ['  {{<layout}}{{$body}} ', 'the next line in'],
  ['<li class="{{kind}}">', 'the next line in'],
  ['  {{/}}', 'itself out'],
  ['  </li>', 'itself out'],
  ['{{#a}}b{{/a}}', 'nothing'],
  ['<b>{{name}}</b>', 'nothing'],
  ['{{>row}}', 'nothing'],
  ['<input name="a">', 'nothing'],
  ['<path d="" />', 'nothing'],
])('the line %j moves %s', (line, effect) => {
  expect(new RegExp(increaseIndentPattern).test(line)).toBe(effect === 'the next line in')
  expect(new RegExp(decreaseIndentPattern).test(line)).toBe(effect === 'itself out')
})
