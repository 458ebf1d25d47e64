const DECLARE = '{{! @dynamicPartials ./[ab].mustache }}\n'
const partials = { a: 'A{{n}}', b: 'B{{$x}}{{/x}}\nB\n' }

export default {
  'the data names the partial, for each item': {
    template: DECLARE + '{{#rows}}{{>*kind}}{{/rows}}',
    partials,
    data: { rows: [{ kind: 'a', n: 1 }, { kind: 'b' }, { kind: 'a', n: 2 }] },
    expected: 'A1B\nB\nA2',
  },
  'by a dotted name, a dot, a method or toMustache()': {
    template: DECLARE + '{{>*o.kind}}{{#kinds}}{{>*.}}{{/kinds}}{{> * pick }}{{>*named}}',
    partials,
    data: {
      n: 0,
      o: { kind: 'a', n: 1 },
      kinds: ['a'],
      pick: () => 'a',
      named: { toMustache: () => 'a' },
    },
    expected: 'A0A0A0A0',
  },
  'any other name renders nothing': {
    template: DECLARE + '[{{>*none}}{{#names}}{{>*.}}{{/names}}]',
    partials,
    data: { names: ['c', '', null, 1, 'page', '../a', '*a', 'constructor', '__proto__'] },
    expected: '[]',
  },
  'or throws, under strict': {
    template: DECLARE + '{{! @strict }} {{>*kind}}',
    partials,
    data: { kind: 'c' },
    error: 'page.mustache:2:16  dynamic_partial_unknown: "c" is not among the dynamic partials.',
  },
  'a name is resolved only once': {
    template: DECLARE + '[{{>**kind}}]',
    partials,
    data: { kind: 'other', other: 'a' },
    expected: '[]',
  },
  'a standalone tag indents, and takes its line with it': {
    template: DECLARE + '<\n  {{>*kind}}\n  {{>*none}}\n>',
    partials,
    data: { kind: 'b' },
    expected: '<\n  B\n  B\n>',
  },
  'a parent, closed with or without the star': {
    template: DECLARE + '{{<*kind}}{{$x}}1{{/x}}{{/*kind}}{{<*kind}}{{$x}}2{{/x}}{{/kind}}',
    partials,
    data: { kind: 'b' },
    expected: 'B1\nB\nB2\nB\n',
  },
  recursion: {
    template: DECLARE + '{{>*kind}}',
    partials: { a: DECLARE + '({{#kids}}{{>*kind}}{{/kids}})', b: '{{n}}' },
    data: {
      kind: 'a',
      kids: [
        { kind: 'b', n: 1 },
        { kind: 'a', kids: [{ kind: 'b', n: 2 }] },
      ],
    },
    expected: '(1(2))',
  },
  'a name with a folder, which is not escaped': {
    template: '{{! @dynamicPartials ./**/*.mustache }}{{>*kind}}',
    partials: { 'q&a/row': 'row' },
    data: { kind: 'q&a/row' },
    expected: 'row',
  },
}
