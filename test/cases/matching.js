const test = (name) => `{{#${name}}}y{{/${name}}}{{^${name}}}n{{/${name}}}`

export default {
  'only the whole string matches, in its own case': {
    template: ['light.RED', 'light.red', 'light.RE', 'light.GREEN'].map(test).join(''),
    data: { light: 'RED' },
    expected: 'ynnn',
  },
  'at the end of a longer name, and on the result of a method': {
    template: test('a.state.in-progress') + test('mode.dark'),
    data: { a: { state: 'in-progress' }, mode: () => 'dark' },
    expected: 'yy',
  },
  'on the current item': {
    template: `{{#xs}}${test('this.b')}{{/xs}}`,
    data: { xs: ['a', 'b'] },
    expected: 'ny',
  },
  'a match pushes no context': {
    template: '{{#shapes}}{{#kind.circle}}{{this.r}}{{/kind.circle}}{{/shapes}}',
    data: {
      shapes: [
        { kind: 'circle', r: 2 },
        { kind: 'square', r: 3 },
      ],
    },
    expected: '2',
  },
  'words that are also methods of strings': {
    template: ['v.small', 'v.big', 'v.search', 'v.link', 'v.repeat', 'v.constructor']
      .map(test)
      .join(''),
    data: { v: 'small' },
    expected: 'ynnnnn',
  },
  'length still tests for text': {
    template: test('full.length') + test('empty.length'),
    data: { full: 'a', empty: '' },
    expected: 'yn',
  },
  'what is no string matches nothing': {
    template: ['n.1', 'on.true', 'nil.null', 'none.undefined'].map(test).join(''),
    data: { n: 1, on: true, nil: null },
    expected: 'nnnn',
  },
  'a printing tag does not match': {
    template: '[{{light.RED}}]',
    data: { light: 'RED' },
    expected: '[]',
  },
}
