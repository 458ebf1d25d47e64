const ALL = '{{-index}} {{@index}} {{-first}} {{@first}} {{-last}} {{@last}}'
const xs = ['a', 'b']

export default {
  'on each pass': {
    template: `{{#xs}}${ALL}\n{{/xs}}`,
    data: { xs: [1, 2, 3] },
    expected: '1 0 true true false false\n2 1 false false false false\n3 2 false false true true\n',
  },
  'one item is both first and last': {
    template: `{{#xs}}${ALL}{{/xs}}`,
    data: { xs: [null] },
    expected: '1 0 true true true true',
  },
  'of the innermost loop, and of the outer one again after it': {
    template: '{{#xs}}{{-index}}({{#ys}}{{-index}}{{/ys}}){{-index}} {{/xs}}',
    data: { xs, ys: [0, 0, 0] },
    expected: '1(123)1 2(123)2 ',
  },
  'through sections that are no loops': {
    template: '{{#xs}}{{#o}}{{#on}}{{^off}}{{@index}}{{/off}}{{/on}}{{/o}}{{/xs}}',
    data: { xs, o: {}, on: true },
    expected: '01',
  },
  'a section on one keeps the item as its context': {
    template: '{{#xs}}{{#-last}}{{.}}{{/-last}}{{/xs}}',
    data: { xs },
    expected: 'b',
  },
  'across partials, arguments and lambdas': {
    template: '{{! @lambdas fn }}{{<list}}{{$item}}{{-index}}{{fn}}{{/item}}{{/list}}',
    partials: {
      list: '{{#xs}}{{$item}}{{/item}}{{>comma}}{{/xs}}',
      comma: '{{^-last}},{{/-last}}',
    },
    data: { xs, fn: () => '{{@index}}' },
    expected: '10,21',
  },
  'of a Set and a generator': {
    template:
      '{{#set}}{{.}}{{^-last}},{{/-last}}{{/set}} {{#once}}{{.}}{{^@last}},{{/@last}}{{/once}}',
    data: () => ({ set: new Set(xs), once: xs.values() }),
    expected: 'a,b a,b',
  },
  'absent outside a loop': {
    template: `{{#xs}}{{/xs}}{{#o}}[${ALL}]{{/o}}{{^-first}}none{{/-first}}`,
    data: { xs, o: {} },
    expected: '[     ]none',
  },
}
