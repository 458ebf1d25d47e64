function describe(context) {
  return `${this.id}/${context.id}`
}

export default {
  'this is the holder, and the argument is the current context': {
    template: '{{describe}} {{#row}}{{describe}} {{o.describe}}{{/row}}',
    data: { id: 'model', describe, row: { id: 'row' }, o: { id: 'o', describe } },
    expected: 'model/model model/row o/row',
  },
  'the argument may be a primitive': {
    template: '{{#ns}}{{double}}{{#on}}{{double}}{{/on}} {{/ns}}',
    data: { ns: [0, 2], on: true, double: (n) => n * 2 },
    expected: '00 44 ',
  },
  'there is only one argument, in a section too': {
    template: '{{count}}{{#count}}{{.}}{{/count}}',
    data: { count: (...args) => args.length },
    expected: '11',
  },
  'at any segment of a name': {
    template: '{{a.b.c}}',
    data: { a: () => ({ b: () => ({ c: () => 1 }) }) },
    expected: '1',
  },
  'in a Map': {
    template: '{{m.fn}}{{#m}}{{fn}}{{/m}}',
    data: { m: new Map([['fn', () => 1]]) },
    expected: '11',
  },
  'as an item of a list': {
    template: '{{#xs}}{{.}}{{/xs}}',
    data: { xs: [() => 1, () => 2] },
    expected: '12',
  },
  'the result decides a section': {
    template: '{{#list}}{{.}}{{/list}}{{#no}}x{{/no}}{{^no}}!{{/no}}{{^list}}x{{/list}}',
    data: { list: () => [1, 2], no: () => false },
    expected: '12!',
  },
  'the result is escaped, and never parsed': {
    template: '{{fn}} {{#fn}}[{{.}}]{{/fn}}',
    data: { secret: 's', fn: () => '<{{secret}}' },
    expected: '&lt;{{secret}} [&lt;{{secret}}]',
  },
  'each tag calls again': {
    template: '{{tick}}{{tick}}{{#tick}}{{.}}{{/tick}}',
    data() {
      let calls = 0
      return { tick: () => ++calls }
    },
    expected: '123',
  },
  'what it throws is passed on': {
    template: '{{fn}}',
    data: {
      fn() {
        throw new Error('out of stock')
      },
    },
    error: 'out of stock',
  },
  'a built-in method does not take the context for a radix, a locale or a separator': {
    template: '{{n.toString}} {{#ns}}{{this.toFixed}}{{/ns}} {{ns.join}} {{day.getUTCFullYear}}',
    data: { n: 5, ns: [200, 1.2], day: new Date(0) },
    expected: '5 2001 200,1.2 1970',
  },
  'a built-in method that would change the data is absent': {
    template: '{{xs.pop}}{{set.clear}}{{day.setTime}}{{xs.length}} {{set.size}} {{day.getTime}}',
    data: { xs: [1, 2], set: new Set([1]), day: new Date(7) },
    expected: '2 1 7',
  },
  "the data's own method may have a built-in name": {
    template: '{{o.pop}} {{o.join}}',
    data: { id: 1, o: { pop: ({ id }) => id, join: ((n) => n).bind(null, 2) } },
    expected: '1 2',
  },
}
