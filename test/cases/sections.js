const both = '{{#v}}yes{{/v}}{{^v}}no{{/v}}'
const each = (values, expected) =>
  Object.fromEntries(
    Object.entries(values).map(([name, v]) => [
      `${name} is ${expected === 'yes' ? 'truthy' : 'falsy'}`,
      { template: both, data: { v }, expected },
    ]),
  )

export default {
  ...each(
    {
      false: false,
      null: null,
      undefined: undefined,
      zero: 0,
      'negative zero': -0,
      'a bigint zero': 0n,
      NaN: NaN,
      'an empty string': '',
      'an empty array': [],
      'an empty Set': new Set(),
      'an empty typed array': new Uint8Array(),
    },
    'no',
  ),
  ...each(
    {
      true: true,
      'a negative number': -1,
      'a bigint': 1n,
      'a space': ' ',
      'the string "0"': '0',
      'the string "false"': 'false',
      'an empty object': {},
      'an object whose length is 0': { length: 0 },
      'an empty Map': new Map(),
      'a list of one null': [null],
      'a list of one empty list': [[]],
    },
    'yes',
  ),
  'a missing name is falsy': { template: both, expected: 'no' },
  'a broken dotted name is falsy': {
    template: '{{#a.b.c}}yes{{/a.b.c}}{{^a.b.c}}no{{/a.b.c}}',
    data: { a: {} },
    expected: 'no',
  },
  'an object is the context inside, and only there': {
    template: '{{n}}{{#a}}{{n}}{{#b}}{{n}}{{/b}}{{n}}{{/a}}{{n}}',
    data: { n: 0, a: { n: 1, b: { n: 2 } } },
    expected: '01210',
  },
  'a string or number is the context inside': {
    template: '{{#s}}{{.}}{{/s}} {{#n}}{{.}}{{/n}}',
    data: { s: 'abc', n: 4 },
    expected: 'abc 4',
  },
  'true pushes no context': {
    template: '{{#xs}}{{#on}}{{.}}{{/on}}{{/xs}}',
    data: { on: true, xs: ['a', 'b'] },
    expected: 'ab',
  },
  'an inverted section pushes no context': {
    template: '{{#s}}{{^off}}{{.}}{{/off}}{{/s}}',
    data: { s: 'a', off: 0 },
    expected: 'a',
  },
  'a dotted name pushes only its last value': {
    template: '{{#a.b}}{{n}}{{m}}{{/a.b}}',
    data: { n: 'outer', a: { n: 'middle', b: { m: 1 } } },
    expected: 'outer1',
  },
  'a section may hold one of the same name': {
    template: '{{#a}}{{n}}{{#a}}{{n}}{{/a}}{{n}}{{/a}}',
    data: { a: { n: 1, a: { n: 2 } } },
    expected: '121',
  },
  'an empty body': { template: '[{{#v}}{{/v}}{{^v}}{{/v}}]', data: { v: [1, 2] }, expected: '[]' },
  'blanks around a name do not count': {
    template: '{{# v }}a{{/v}}{{^w}}b{{/ w }}',
    data: { v: 1 },
    expected: 'ab',
  },
  'a skipped body reads nothing': {
    template: '{{#off}}{{trap}}{{/off}}ok',
    data: {
      get trap() {
        throw new Error('read')
      },
    },
    expected: 'ok',
  },
  '"else" is a name outside a section, and this.else inside': {
    template: '{{else}}{{#on}}{{this.else}}{{/on}}',
    data: { else: 'e', on: true },
    expected: 'ee',
  },
}
