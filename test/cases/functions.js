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
}
