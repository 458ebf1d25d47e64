const table =
  '<table>\n  {{#rows}}\n  <tr>\n    <td>{{name}}</td>\n  </tr>\n  {{/rows}}\n</table>\n'

export default {
  "a section's body, without its tag's indentation": {
    template: '{{>table#rows}}',
    partials: { table },
    data: { name: '<', rows: [] },
    expected: '<tr>\n  <td>&lt;</td>\n</tr>\n',
  },
  'it takes the indentation of the tag that includes it': {
    template: '<p>\n\t{{> table#rows }}\n</p>',
    partials: { table },
    data: { name: 'a' },
    expected: '<p>\n\t<tr>\n\t  <td>a</td>\n\t</tr>\n</p>',
  },
  'a block, and the first of its name': {
    template: '{{>part#x}}',
    partials: { part: '{{^x}}no{{/x}}a{{$x}}1{{v}}{{/x}}{{#x}}2{{/x}}' },
    data: { v: '!' },
    expected: '1!',
  },
  'of the same file, which may recurse': {
    template: '{{#tree}}({{name}}{{#kids}}{{>#tree}}{{/kids}}){{/tree}}',
    data: { tree: { name: 'a', kids: [{ name: 'b', kids: [] }] } },
    expected: '(a(b))',
  },
  "'#' in a partial means that partial": {
    template: '{{>part}}',
    partials: { part: '{{#never}}{{v}}{{/never}}{{>#never}}' },
    data: { v: 1 },
    expected: '1',
  },
  "a parent's argument": {
    template: '{{>child#body}}',
    partials: {
      child: '{{<base}}{{$body}}\nx{{v}}\n{{/body}}{{/base}}',
      base: '{{$body}}{{/body}}',
    },
    data: { v: 1 },
    expected: 'x1\n',
  },
  "it keeps its file's delimiters, directives and partials": {
    template: '{{>part#a}}',
    partials: { part: '{{! @escape url }}{{=[ ]=}}[#a][v]{{v}}[>leaf][/a]', leaf: '{{v}}' },
    data: { v: ' ' },
    expected: '%20{{v}}%20',
  },
  'as a parent': {
    template: '{{<kit#card}}{{$title}}new{{/title}}{{/kit#card}}',
    partials: { kit: 'before {{$card}}[{{$title}}old{{/title}}]{{/card}}' },
    expected: '[new]',
  },
  'a partial inside it keeps its relative indentation': {
    template: '{{>part#a}}',
    partials: { part: '  {{#a}}\r\n    {{>leaf}}\r\n  {{/a}}\r\n', leaf: '1\r\n2\r\n' },
    expected: '  1\r\n  2\r\n',
  },
  'an error in it has its place in the file': {
    template: '{{>part#a}}',
    partials: { part: '{{! @strict }}\n{{#a}}\n {{v}}{{/a}}' },
    error: 'part.mustache:3:2  value_missing',
  },
  'an unknown one': {
    template: '{{#row}}{{/row}}\n{{>#rwo}}',
    buildError:
      'page.mustache:2:1  fragment_not_found: page.mustache has no section or block named "rwo". It has: row.',
  },
}
