import { interpret } from 'vite-plugin-typed-mustache/runtime'
import { describe, expect, test } from 'vitest'

function errorOf(text) {
  try {
    interpret(text, { id: 'page.mustache' })
  } catch (error) {
    return error
  }
  return expect.unreachable('the template was accepted')
}

const unclosedTag = (open, close) =>
  `this tag has no "${close}". Add it, or, to print "${open}", change the delimiters first: {{=<% %>=}}`
const NO_NAME = 'this tag has no name. Give it one, or remove it.'
const TWO_DELIMITERS = 'expected two delimiters with a space between: {{=<% %>=}}'
const handlebars = (habit, instead) => `${habit} is Handlebars, not Mustache. ${instead}`
const COMPUTE = 'Compute the value in the model, and name it here.'
const orElse = (tags) =>
  handlebars('{{else}}', `Write ${tags}, or {{this.else}} for a key named "else".`)

/** By code: the template, the column on its only line, and the message. */
const ERRORS = {
  tag_unclosed: [
    ['a {{b', 3, unclosedTag('{{', '}}')],
    ['{{a} and {{b}}', 1, unclosedTag('{{', '}}')],
    ['{{{a}}', 1, unclosedTag('{{', '}}}')],
    ['{{! a', 1, unclosedTag('{{', '}}')],
    ['{{=[ ]=', 1, unclosedTag('{{', '}}')],
    ['{{=[ ]=}}[a}}', 10, unclosedTag('[', ']')],
  ],
  tag_empty: ['{{}}', '{{ }}', '{{{}}}', '{{&}}', '{{#}}', '{{/}}', '{{>}}', '{{>*}}', '{{$}}'].map(
    (tag) => [`a${tag}`, 2, NO_NAME],
  ),
  delimiters_invalid: ['{{=[]=}}', '{{=[ ]}}', '{{=a b c=}}', '{{==}}'].map((tag) => [
    tag,
    1,
    TWO_DELIMITERS,
  ]),
  section_unclosed: [
    ['a{{#b}}{{#c}}{{/c}}', 2, '"b" is never closed. Add {{/b}} where it ends.'],
    ['{{^b}}', 1, '"b" is never closed. Add {{/b}} where it ends.'],
    ['{{<layout}}', 1, '"layout" is never closed. Add {{/layout}} where it ends.'],
    ['{{=[ ]=}}[#b]', 10, '"b" is never closed. Add [/b] where it ends.'],
    [
      '{{$ref}}',
      1,
      '"ref" is never closed. Add {{/ref}} where it ends. To print the key "$ref", write {{this.$ref}}.',
    ],
  ],
  section_unopened: [
    ['{{#a}}{{/a}}{{/a}}', 13, '"a" is not open here. Remove this tag, or open the section.'],
  ],
  section_mismatched: [
    ['{{#a}}{{#b}}{{/a}}{{/b}}', 13, 'expected {{/b}}, to close the tag on line 1.'],
    ['{{#a.b}}{{/a}}', 9, 'expected {{/a.b}}, to close the tag on line 1.'],
    [
      '{{#a}}{{$ref}}{{/a}}',
      15,
      'expected {{/ref}}, to close the tag on line 1. To print the key "$ref", write {{this.$ref}}.',
    ],
  ],
  handlebars_syntax: [
    ['{{#if a}}b{{/if}}', 1, handlebars('{{#if}}', 'Write {{#a}}…{{/a}}.')],
    ['{{#if a}}b{{else}}c{{/if}}', 1, handlebars('{{#if}}', 'Write {{#a}}…{{/a}}.')],
    ['{{#unless a.b}}{{/unless}}', 1, handlebars('{{#unless}}', 'Write {{^a.b}}…{{/a.b}}.')],
    ['{{#each xs as |x|}}{{/each}}', 1, handlebars('{{#each}}', 'Write {{#xs}}…{{/xs}}.')],
    ['{{#with a}}', 1, handlebars('{{#with}}', 'Write {{#a}}…{{/a}}.')],
    ['{{#if (eq a b)}}{{/if}}', 1, handlebars('{{#if}}', COMPUTE)],
    ['{{#equals a b}}{{/equals}}', 1, handlebars('a section with arguments', COMPUTE)],
    [
      '{{#> a b=1}}{{/a}}',
      1,
      handlebars('a partial block', 'Write {{<a}}{{$name}}…{{/name}}{{/a}}.'),
    ],
    [
      '{{#*inline "a"}}{{/inline}}',
      1,
      handlebars('an inline partial', 'Write {{$name}}…{{/name}}, or give it a file.'),
    ],
    ['{{#a}}{{else}}{{/a}}', 7, orElse('{{/a}}{{^a}}')],
    ['{{^a}}{{else if b}}{{/a}}', 7, orElse('{{/a}}{{#a}}')],
    ['{{#a}}{{^}}{{/a}}', 7, orElse('{{/a}}{{^a}}')],
  ],
  directive_invalid: [
    ['{{! @strict yes }}', 1, '@strict takes nothing, true or false.'],
    [
      '{{! @escape }}',
      1,
      '@escape takes html, contextual, json, xml, url, none or the path of a module.',
    ],
    ['{{! @formatter }}', 1, '@formatter takes the path of a module.'],
    ['{{! @model }}', 1, "@model takes a TypeScript type, such as import('./model').Team."],
    ['{{! @dynamicPartials }}', 1, '@dynamicPartials takes globs, such as ./cards/*.mustache.'],
  ],
  directive_repeated: [
    [
      '{{! @escape xml }}{{! @escape url }}',
      19,
      'this file already has @escape. Remove one of them.',
    ],
    [
      '{{! @strict false }}{{! @strict }}',
      21,
      'this file already has @strict. Remove one of them.',
    ],
  ],
}

describe.each(Object.entries(ERRORS))('%s', (code, rows) => {
  for (const [text, column, message] of rows) {
    test(text, () => {
      const error = errorOf(text)
      expect(error.message).toBe(`page.mustache:1:${column}  ${code}: ${message}`)
      expect(error).toMatchObject({ code, file: 'page.mustache', line: 1, column })
      expect(error.frame).toContain(`  1 | ${text}\n    | ${' '.repeat(column - 1)}^`)
    })
  }
})

test('a mismatch names the line of the open tag', () => {
  expect(errorOf('\n{{#a}}\n\n{{/b}}').message).toBe(
    'page.mustache:4:1  section_mismatched: expected {{/a}}, to close the tag on line 2.',
  )
})

test('200 tags may be open, and the next is an error', () => {
  const nested = (depth) => `${'{{#a}}'.repeat(depth)}x${'{{/a}}'.repeat(depth)}`
  expect(interpret(nested(200) + nested(200))({ a: true })).toBe('xx')
  expect(errorOf(nested(201))).toMatchObject({ code: 'nesting_too_deep', column: 1201 })
})

test('a name that looks like a helper is a name, if it closes as one', () => {
  expect(interpret('{{#with tax}}a{{/with tax}}{{#if}}b{{/if}}')({ 'with tax': 1, if: 1 })).toBe(
    'ab',
  )
})

describe('the frame', () => {
  const rowsOf = (text) => errorOf(text).frame.split('\n')

  test('shows the line before, and underlines the tag', () => {
    expect(rowsOf('one\r\n<ul>\r\n  {{/items}} end\r\nfour')).toEqual([
      '  2 | <ul>',
      '  3 |   {{/items}} end',
      '    |   ^^^^^^^^^^',
    ])
  })

  test('aligns line numbers of different widths', () => {
    expect(rowsOf(`${'a\n'.repeat(9)}{{}}`)).toEqual(['   9 | a', '  10 | {{}}', '     | ^^^^'])
  })

  test('keeps tabs, so that the carets line up at any tab width', () => {
    expect(rowsOf('\ta\t{{}}')).toEqual(['  1 | \ta\t{{}}', '    | \t \t^^^^'])
  })

  test('underlines only the first line of a tag', () => {
    expect(rowsOf('{{/a\nb}}')).toEqual(['  1 | {{/a', '    | ^^^^'])
  })

  test('is a window on a long line', () => {
    const [line, carets] = rowsOf(`${'x'.repeat(5000)}{{/a}}${'y'.repeat(5000)}`)
    expect(line).toMatch(/^ {2}1 \| …x{20,60}\{\{\/a\}\}y{20,60}$/)
    expect(carets.indexOf('^^^^^^')).toBe(line.indexOf('{{/a}}'))
  })
})
