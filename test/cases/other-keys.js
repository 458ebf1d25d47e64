export default {
  '@root is the model, however it is hidden': {
    template: '{{#rows}}{{n}}{{@root.n}}{{>p}}{{/rows}}',
    partials: { p: '{{#@root}}{{n}}{{/@root}}' },
    data: { n: 0, rows: [{ n: 1 }] },
    expected: '100',
  },
  '@root may be a list': {
    template: '{{#@root}}{{@root.length}}{{/@root}}',
    data: ['a', 'b'],
    expected: '22',
  },
  '@context is what withContext bound, in partials and lambdas too': {
    template: '{{! @lambdas fn }}{{@context.user}} {{#o}}{{>p}}{{/o}} {{fn}}',
    partials: { p: '{{#@context}}{{user}}{{/@context}}' },
    context: { user: 'u' },
    data: { o: {}, fn: () => '{{@context.user}}' },
    expected: 'u u u',
  },
  'its keys are no bare names': { template: '[{{user}}]', context: { user: 'u' }, expected: '[]' },
  'unbound, it is missing': { template: '[{{@context.user}}]', expected: '[]' },
  'unbound, it leaves JSON-LD data readable': {
    template: '{{@context}}',
    data: { '@context': 'vocabulary' },
    expected: 'vocabulary',
  },
  '@template describes the template that was called, in a partial too': {
    file: 'feed.xml.mustache',
    template: '{{@template.id}} {{>p}}',
    partials: { p: '{{@template.id}} {{@template.contentType}}' },
    expected: 'feed.xml.mustache feed.xml.mustache application/xml',
  },
  'this is the current context': {
    template: '{{#xs}}{{this}}{{this.length}}{{/xs}} {{#rows}}{{#this}}{{.}}{{/this}}{{/rows}}',
    data: { xs: ['ab'], rows: [[1, 2]] },
    expected: 'ab2 12',
  },
  'this.name does not search outwards': {
    template: '{{#o}}[{{this.n}}]{{/o}}',
    data: { n: 1, o: {} },
    expected: '[]',
  },
  'a key named this comes first, at any level': {
    template: '{{#xs}}{{this}}{{/xs}}',
    data: { this: 'key', xs: ['item'] },
    expected: 'key',
  },
}
