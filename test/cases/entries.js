const PAIRS = '{{#o.@entries}}{{@key}}={{.}};{{/o.@entries}}'

export default {
  'are those of an object, in its order': {
    template: PAIRS,
    data: { o: { b: 1, a: '<', 2: null, '<': false } },
    expected: '2=;b=1;a=&lt;;&lt;=false;',
  },
  'are only the own enumerable string keys': {
    template: PAIRS,
    data: {
      o: Object.create({ up: 1 }, { shown: { value: 2, enumerable: true }, hidden: { value: 3 } }),
    },
    expected: 'shown=2;',
  },
  'include keys that objects inherit': {
    template: PAIRS,
    data: { o: JSON.parse('{ "__proto__": 1, "constructor": 2, "length": 3 }') },
    expected: '__proto__=1;constructor=2;length=3;',
  },
  'are those of a Map, whose keys may be any value': {
    template: '{{#o.@entries}}{{@key}}|{{@key.id}}={{.}};{{/o.@entries}}',
    data: {
      o: new Map([
        [2, 'b'],
        [{ id: 7 }, 'a'],
      ]),
    },
    expected: '2|=b;[object Object]|7=a;',
  },
  'of an array are its items': { template: PAIRS, data: { o: ['a', 'b'] }, expected: '0=a;1=b;' },
  'of a Set, a string or nothing are none': {
    template:
      '{{#values}}{{#@entries}}x{{/@entries}}{{^@entries}}-{{/@entries}}{{/values}}{{^none.@entries}}-{{/none.@entries}}{{^s.@entries}}-{{/s.@entries}}',
    data: { values: [new Set([1]), 'ab', 3, null, {}, new Map()], s: 'ab' },
    expected: '--------',
  },
  'push the value, and have the loop keys': {
    template: '{{#o.@entries}}{{-index}}{{@key}}{{n}}{{unit}}{{^-last}},{{/-last}}{{/o.@entries}}',
    data: { unit: 'm', o: { a: { n: 1 }, b: { n: 2, unit: 'km' } } },
    expected: '1a1m,2b2km',
  },
  'with no name before them are those of the current context': {
    template:
      '{{#o}}{{#@entries}}{{@key}}{{#@entries}}.{{@key}}={{.}}{{/@entries}} {{/@entries}}{{/o}}',
    data: { o: { a: { x: 1, y: 2 }, b: { z: 3 } } },
    expected: 'a.x=1.y=2 b.z=3 ',
  },
  'can be counted': {
    template: '{{o.@entries.length}}',
    data: { o: { a: 1, b: 2 } },
    expected: '2',
  },
  '@key reaches into inner loops and partials': {
    template: '{{#o.@entries}}{{#.}}{{>p}}{{/.}}{{/o.@entries}}',
    partials: { p: '{{@key}}{{@index}}{{.}} ' },
    data: { o: { a: ['x', 'y'], b: ['z'] } },
    expected: 'a0x a1y b0z ',
  },
  '@key is missing outside them': {
    template: '[{{#l}}{{@key}}{{/l}}]',
    data: { l: [1] },
    expected: '[]',
  },
  'yield to a key of that name in the data': {
    template:
      '{{#o.@entries}}{{.}}{{/o.@entries}} {{#m.@entries}}{{.}}{{/m.@entries}} {{#o}}{{#@entries}}{{.}}{{/@entries}}{{/o}}',
    data: { o: { '@entries': ['own'], a: 1 }, m: new Map([['@entries', ['kept']]]) },
    expected: 'own kept own',
  },
  '@key yields to a key of that name in the data': {
    template: '{{#o.@entries}}{{@key}} {{/o.@entries}}',
    data: { o: { a: { '@key': 'own' }, b: {} } },
    expected: 'own b ',
  },
}
