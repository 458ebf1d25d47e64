// That builds and interpret() say the same. test/unit/runtime/syntax/errors.test.js has each message in full.

export default {
  'an unclosed tag': { template: 'a\n {{name', buildError: 'page.mustache:2:2  tag_unclosed' },
  'a mismatched section': {
    template: '{{#a}}\r\n😀{{/b}}',
    buildError: 'page.mustache:2:3  section_mismatched',
  },
  'else in a section': {
    template: '{{#a}}{{else}}{{/a}}',
    buildError: 'page.mustache:1:7  handlebars_syntax',
  },
  'a bad directive': {
    template: '{{! @strict yes }}',
    buildError: 'page.mustache:1:1  directive_invalid',
  },
  'in a partial that never renders': {
    template: '{{#never}}{{>p}}{{/never}}',
    partials: { p: '\ufeff{{#a}}' },
    buildError: 'p.mustache:1:1  section_unclosed',
  },
}
