function* count(to) {
  for (let n = 1; n <= to; n++) yield n
}
const template = '{{#xs}}({{.}}){{/xs}}'

export default {
  'an array renders once for each item, falsy ones too': {
    template,
    data: { xs: ['a', 0, false, null, undefined, '', true] },
    expected: '(a)(0)(false)()()()(true)',
  },
  'a hole is an item': { template, data: { xs: Object.assign([], { 1: 'b' }) }, expected: '()(b)' },
  'lists of lists': {
    template: '{{#xs}}[{{#.}}{{.}}{{/.}}{{^.}}none{{/.}}]{{/xs}}',
    data: { xs: [[1, 2], [], new Set([3])] },
    expected: '[12][none][3]',
  },
  'a list inside itself': {
    template: '{{#xs}}{{.}}:{{#xs}}{{.}}{{/xs}} {{/xs}}',
    data: { xs: [1, 2] },
    expected: '1:12 2:12 ',
  },
  'a typed array': { template, data: { xs: new Uint8Array([1, 2]) }, expected: '(1)(2)' },
  'any object with an iterator': {
    template,
    data: { xs: { [Symbol.iterator]: () => count(2) } },
    expected: '(1)(2)',
  },
  "a Map's keys and values": {
    template: '{{#m.keys}}{{.}}{{/m.keys}}{{#m.values}}{{.}}{{/m.values}}',
    data: {
      m: new Map([
        ['a', 1],
        ['b', 2],
      ]),
    },
    expected: 'ab12',
  },
  'a generator method': {
    template: template + template,
    data: { xs: () => count(2) },
    expected: '(1)(2)(1)(2)',
  },
  'a generator gives every tag the same items': {
    template: `{{^xs}}none{{/xs}}${template}${template}{{^xs}}none{{/xs}}`,
    data: () => ({ xs: count(2) }),
    expected: '(1)(2)(1)(2)',
  },
  'an empty generator is falsy': {
    template: `${template}{{^xs}}none{{/xs}}`,
    data: () => ({ xs: count(0) }),
    expected: 'none',
  },
  'a string is no list': { template, data: { xs: 'abc' }, expected: '(abc)' },
  'a Map is no list': {
    template: '{{#m}}({{a}}){{/m}}',
    data: {
      m: new Map([
        ['a', 1],
        ['b', 2],
      ]),
    },
    expected: '(1)',
  },
  'an object with a length is no list': {
    template: '{{#xs}}({{length}}){{/xs}}',
    data: { xs: { length: 2, 0: 'a', 1: 'b' } },
    expected: '(2)',
  },
}
