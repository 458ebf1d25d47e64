export default {
  'the first segment searches outwards': {
    template: '{{#a}}{{#b}}{{x}}{{y}}{{z.n}}{{/b}}{{/a}}',
    data: { x: 0, y: 0, z: { n: 3 }, a: { x: 0, y: 2, b: { x: 1 } } },
    expected: '123',
  },
  'later segments never do': {
    template: '{{#inner}}[{{user.name}}{{user.city}}]{{/inner}}',
    data: { city: 'outer', user: { name: 'outer' }, inner: { user: {} } },
    expected: '[]',
  },
  'a key that holds null or undefined stops the search': {
    template: '{{#rows}}[{{v}}{{v.length}}{{#v}}!{{/v}}{{#deeper}}{{v}}{{/deeper}}]{{/rows}}',
    data: { v: 'up', deeper: {}, rows: [{ v: null }, { v: undefined }] },
    expected: '[][]',
  },
  'so does a getter that gives undefined': {
    template: '{{#row}}[{{v}}]{{/row}}',
    data: { v: 'up', row: Object.create(Object.defineProperty({}, 'v', { get: () => undefined })) },
    expected: '[]',
  },
  'so does a Map entry that holds undefined': {
    template: '{{#row}}[{{v}}]{{/row}}',
    data: { v: 'up', row: new Map([['v', undefined]]) },
    expected: '[]',
  },
  'each item of a list is searched afresh': {
    template: '{{#rows}}{{v}}{{/rows}}',
    data: { v: '-', rows: [{ v: 1 }, {}, null, { v: 2 }, 'text', new Map([['v', 3]])] },
    expected: '1--2-3',
  },
  'a chain that breaks at any point prints nothing': {
    template: '[{{none.b.c}}{{a.none.c}}{{a.nil.c}}{{a.zero.c}}]',
    data: { a: { nil: null, zero: 0 } },
    expected: '[]',
  },
  'a key with a dot in it is not a dotted name': {
    template: '[{{a.b}}]',
    data: { 'a.b': 'flat' },
    expected: '[]',
  },
  'a name of 40 segments': {
    template: `{{${'self.'.repeat(39)}n}}{{#${'self.'.repeat(39)}n.one}}!{{/${'self.'.repeat(39)}n.one}}`,
    data() {
      const model = { n: 'one' }
      return Object.assign(model, { self: model })
    },
    expected: 'one!',
  },
  'a getter runs once for each tag': {
    template: '{{n}} {{#a}}{{n}}{{/a}} {{self.n}} {{#n}}{{.}}{{/n}}',
    data() {
      let reads = 0
      const model = Object.defineProperty({ a: {} }, 'n', { get: () => ++reads })
      return Object.assign(model, { self: model })
    },
    expected: '1 2 3 4',
  },
  'helpers lie below the model, in partials too': {
    template: '{{site}} {{year}} {{#names}}{{>p}}{{/names}}',
    partials: { p: '{{shout}}' },
    options: { helpers: './helpers.js' },
    modules: {
      './helpers.js': `export const site = 'helper', year = 1999
export const shout = (text) => text.toUpperCase()`,
    },
    data: { site: 'model', names: ['a', 'b'] },
    expected: 'model 1999 AB',
  },
}
