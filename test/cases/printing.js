const formatted = {
  options: { formatter: './format.js' },
  modules: {
    './format.js': 'export default (value, path) => `<${path} ${typeof value} ${value}>`',
  },
}

export default {
  'null, undefined and a missing name print nothing': {
    template: '[{{a}}{{{a}}}{{b}}{{{b}}}{{c}}{{&c}}]',
    data: { a: null, b: undefined },
    expected: '[]',
  },
  'other primitives print as in JavaScript': {
    template: '{{#xs}}{{.}}={{{.}}} {{/xs}}',
    data: { xs: [false, -0, 1.5, 1e21, NaN, -Infinity, 10n ** 20n] },
    expected:
      'false=false 0=0 1.5=1.5 1e+21=1e+21 NaN=NaN -Infinity=-Infinity 100000000000000000000=100000000000000000000 ',
  },
  'an object prints its toString(), not its valueOf()': {
    template: '{{o}} {{{o}}} {{xs}}',
    data: { o: { toString: () => '<', valueOf: () => 1 }, xs: ['<', 2] },
    expected: '&lt; < &lt;,2',
  },
  'toMustache() comes first, and is escaped': {
    template: '{{o}} {{{o}}}',
    data: {
      o: {
        text: '<',
        toString: () => 'no',
        toMustache() {
          return this.text
        },
      },
    },
    expected: '&lt; <',
  },
  'toMustache() may give a number or null': {
    template: '[{{a}}{{b}}{{{b}}}]',
    data: { a: { toMustache: () => 0 }, b: { toMustache: () => null } },
    expected: '[0]',
  },
  'a section ignores toMustache()': {
    template: '{{#o}}{{n}}{{/o}}',
    data: { o: { n: 1, toMustache: () => '' } },
    expected: '1',
  },
  'the formatter comes before the escaper, which alone a triple tag skips': {
    ...formatted,
    template: '{{a.n}} {{{a.n}}} {{&a.n}}',
    data: { a: { n: 1 } },
    expected: '&lt;a.n number 1&gt; <a.n number 1> <a.n number 1>',
  },
  'the formatter sees null, a missing value and the result of toMustache()': {
    ...formatted,
    template: '{{{a}}}{{{b}}}{{{c}}}',
    data: { a: null, c: { toMustache: () => 2n } },
    expected: '<a object null><b undefined undefined><c bigint 2>',
  },
  'the formatter serves partials, arguments and the results of lambdas': {
    ...formatted,
    template: '{{! @lambdas twice }}{{<p}}{{$b}}{{#twice}}{{&n}}{{/twice}}{{/b}}{{/p}}',
    partials: { p: '{{#n}}{{&.}}{{/n}}{{$b}}{{/b}}' },
    data: { n: 1, twice: (text) => text + text },
    expected: '<. number 1><n number 1><n number 1>',
  },
  'an object with no prototype prints as a plain one': {
    template: '{{o}} {{{o}}} {{list}} {{parsed}}',
    data: {
      o: Object.create(null),
      list: [1, [Object.create(null)], null],
      parsed: JSON.parse('{ "toString": 1 }'),
    },
    expected: '[object Object] [object Object] 1,[object Object], [object Object]',
  },
  "an error from a value's own toString is not hidden": {
    template: '{{list}}',
    data: { list: [{ toString: () => JSON.parse('') }] },
    error: 'Unexpected end of JSON',
  },
}
