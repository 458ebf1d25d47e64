export default {
  'an empty file': { template: '', expected: '' },
  'single braces are text': { template: '{a} { {b} } }}', expected: '{a} { {b} } }}' },
  'a double tag escapes, and the other two do not': {
    template: '{{v}} {{{v}}} {{&v}}',
    data: { v: 'a<b' },
    expected: 'a&lt;b a<b a<b',
  },
  'blanks around a name do not count': {
    template: '{{ v }}{{{\tv }}}{{& v }}{{\n  v\n}}',
    data: { v: 1 },
    expected: '1111',
  },
  'a tag that is alone on its line keeps the line': {
    template: '  {{none}}\n\t{{{none}}}\n',
    expected: '  \n\t\n',
  },
  'adjacent numbers are joined, not added': {
    template: '{{a}}{{b}}{{{a}}}{{{b}}}',
    data: { a: 1, b: 2 },
    expected: '1212',
  },
  'a value is never read as a template': {
    template: '{{a}} {{{a}}}',
    data: { a: '{{b}}', b: 'no' },
    expected: '{{b}} {{b}}',
  },
  'a value is never read as a replacement pattern': {
    template: '[{{{a}}}]',
    data: { a: "$& $1 $' $$" },
    expected: "[$& $1 $' $$]",
  },
  'a dot is the model itself': { template: '{{.}} {{{.}}}', data: 'a&b', expected: 'a&amp;b a&b' },
  'the model may be a list': { template: '{{#.}}{{.}};{{/.}}', data: [1, 2], expected: '1;2;' },
  'the model may be null': { template: '[{{a}}{{a.b}}{{.}}]', data: null, expected: '[]' },
  'the model may be left out': {
    template: '[{{a}}{{^a}}no{{/a}}]',
    data: undefined,
    expected: '[no]',
  },
  'a brace may follow a tag': { template: '{{n}}} {{{n}}}}', data: { n: 1 }, expected: '1} 1}' },
}
