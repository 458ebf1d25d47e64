// The parser is no entry point of the package, but types and source maps rest on its positions.

import { describe, expect, test } from 'vitest'
import { readDirectives } from '../../../../dist/runtime/syntax/directives.js'
import { parse } from '../../../../dist/runtime/syntax/parse.js'

const treeOf = (text) => parse({ file: 'page.mustache', text })
const tagsOf = (nodes) => nodes.filter((node) => node.type !== 'text')
const slice = (text, { start, end }) => text.slice(start, end)

describe('a tag', () => {
  test.each([
    ['{{a.b}}', '', { type: 'variable', name: 'a.b', escaped: true }, 2],
    ['{{  unit price }}', '', { type: 'variable', name: 'unit price' }, 4],
    ['{{{ a }}}', '', { type: 'variable', name: 'a', escaped: false }, 4],
    ['{{& a}}', '', { type: 'variable', name: 'a', escaped: false }, 4],
    ['{{#a}}', '{{/a}}', { type: 'section', name: 'a', inverted: false }, 3],
    ['{{ ^ a }}', '{{/a}}', { type: 'section', name: 'a', inverted: true }, 5],
    ['{{> ./a }}', '', { type: 'partial', name: './a', dynamic: false }, 4],
    ['{{> * a }}', '', { type: 'partial', name: 'a', dynamic: true }, 6],
    ['{{<*a}}', '{{/*a}}', { type: 'partial', name: 'a', dynamic: true }, 4],
    ['{{$\n a}}', '{{/a}}', { type: 'block', name: 'a' }, 5],
  ])('%j spans its delimiters, and knows where its name is', (tag, closing, fields, nameOffset) => {
    const [node] = tagsOf(treeOf(`ab\nc${tag}${closing}d`).nodes)
    expect(node).toMatchObject({
      ...fields,
      start: 4,
      end: 4 + tag.length,
      nameStart: 4 + nameOffset,
      line: 2,
      column: 2,
    })
  })

  test.each([
    ['at the start', '', 1, 1],
    ['after CRLF', 'a\r\n\r\n', 3, 1],
    ['after a tab', '\t', 1, 2],
    ['after an emoji, which is two code units', '😀', 1, 3],
    ['after a carriage return or U+2028, which end no line', 'a\r\u2028', 1, 4],
    ['after a comment of several lines', '{{!\n\n}} ', 3, 4],
    ['after a standalone line', '  {{! a }}\n', 2, 1],
  ])('has its line and column %s', (_, before, line, column) => {
    expect(treeOf(`${before}{{v}}`).nodes.at(-1)).toMatchObject({ line, column })
  })

  test('has its span under other delimiters', () => {
    const text = '{{=<%% %%>=}}<%% v %%>'
    expect(slice(text, treeOf(text).nodes.at(-1))).toBe('<%% v %%>')
  })
})

test('a section knows its closing tag, and its body without the standalone lines', () => {
  const text = '  {{#a}}\r\n  body\r\n  {{/ a }}\r\n'
  const [section] = treeOf(text).nodes
  expect(slice(text, section.body)).toBe('  body\r\n')
  expect(slice(text, section.closing)).toBe('{{/ a }}')
  expect(section.closing).toMatchObject({ line: 3, column: 3 })
})

test('tags in an argument keep their place in the file, although its margin comes off', () => {
  const [parent] = treeOf('{{<p}}\n  {{$b}}\n    {{v}}\n  {{/b}}\n{{/p}}').nodes
  expect(parent.arguments).toMatchObject([{ name: 'b', line: 2, column: 3 }])
  expect(tagsOf(parent.arguments[0].children)).toMatchObject([{ name: 'v', line: 3, column: 5 }])
})

test("a directive's arguments have their own spans", () => {
  const text = '{{!\n  @model { a: string }\n}}{{! @dynamicPartials ./{a,b}.mustache, ./c/* }}'
  const { model, dynamicPartials } = readDirectives(treeOf(text))
  const expected = ['{ a: string }', './{a,b}.mustache', './c/*']
  expect([model, ...dynamicPartials].map((argument) => argument.text)).toEqual(expected)
  expect([model, ...dynamicPartials].map((span) => slice(text, span))).toEqual(expected)
})
