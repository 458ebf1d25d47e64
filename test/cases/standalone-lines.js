const data = { on: true, xs: [1, 2] }

export default {
  'a section tag takes its line with it': {
    template: 'a\n  {{#xs}}\n  {{.}}\n  {{/xs}}\n{{^off}}\nb\n{{/off}}\n',
    data,
    expected: 'a\n  1\n  2\nb\n',
  },
  'tabs and trailing blanks count as blanks': {
    template: '\t{{#on}} \t\na\n \t{{/on}}  \nb',
    data,
    expected: 'a\nb',
  },
  'the first and last line need no line end': {
    template: '  {{#on}}\na\n  {{/on}}',
    data,
    expected: 'a\n',
  },
  'text beside a tag keeps the line': {
    template: 'a {{#on}}\nb\n{{/on}} c\n',
    data,
    expected: 'a \nb\n c\n',
  },
  'two tags on a line keep it': {
    template: ' {{#on}}{{#on}}\na\n {{/on}} {{/on}}\n{{!b}}{{!c}}\n',
    data,
    expected: ' \na\n  \n\n',
  },
  'a no-break space is no blank': { template: '\u00a0{{!a}}\nb', expected: '\u00a0\nb' },
  'blank lines around a tag stay': {
    template: '\n{{#on}}\n\n{{/on}}\n\n',
    data,
    expected: '\n\n\n',
  },
  'each line keeps its own line end': {
    template: 'a\r\n{{#on}}\nb\n{{/on}}\r\n{{=[ ]=}}\r\nc\r\n',
    data,
    expected: 'a\r\nb\nc\r\n',
  },
  'a carriage return alone ends no line': { template: 'a\r{{!b}}\rc', expected: 'a\r\rc' },
  'CRLF in an indented partial': {
    template: '<\r\n  {{>p}}\r\n>',
    partials: { p: '{{#xs}}\r\n{{.}}\r\n{{/xs}}\r\n' },
    data,
    expected: '<\r\n  1\r\n  2\r\n>',
  },
  'CRLF in a parent and its arguments': {
    template: '{{<p}}\r\n  {{$b}}\r\n    a\r\n    b\r\n  {{/b}}\r\n{{/p}}\r\n',
    partials: { p: '<\r\n  {{$b}}\r\n  {{/b}}\r\n>\r\n' },
    expected: '<\r\n  a\r\n  b\r\n>\r\n',
  },
  'a byte-order mark does not keep the first line': {
    template: '\ufeff{{<p}}{{/p}}\n',
    partials: { p: '\ufeff{{#on}}\na\n{{/on}}\n' },
    data,
    expected: 'a\n',
  },
  'the same character further on is text': { template: 'a\ufeffb', expected: 'a\ufeffb' },
}
