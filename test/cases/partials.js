export default {
  'see the whole context stack': {
    template: '{{#rows}}{{> row }}{{/rows}}',
    partials: { row: '{{n}}{{unit}} ' },
    data: { unit: 'm', rows: [{ n: 1 }, { n: 2 }] },
    expected: '1m 2m ',
  },
  'may be empty': { template: 'a\n  {{>p}}\nb{{>p}}', partials: { p: '' }, expected: 'a\nb' },
  'are not looked up in the data': {
    template: '{{>p}}',
    partials: { p: 'file' },
    data: { p: 'data' },
    expected: 'file',
  },
  'a missing one can be empty': {
    template: 'a\n  {{>none}}\n[{{>none}}{{<none}}{{$b}}x{{/b}}{{/none}}]',
    options: { missingPartials: 'empty' },
    expected: 'a\n[]',
  },
  'a standalone one has each line indented, and loses its own line end': {
    template: '<\n \t{{>p}}\n>',
    partials: { p: 'a\n\n{{v}}\nb' },
    data: { v: 1 },
    expected: '<\n \ta\n \t\n \t1\n \tb>',
  },
  'lines in a value are not indented': {
    template: '  {{>p}}\n',
    partials: { p: '{{v}}\n' },
    data: { v: 'a\nb' },
    expected: '  a\nb\n',
  },
  'indentation adds up': {
    template: ' {{>a}}\n',
    partials: { a: 'a\n\t{{>b}}\n{{>b}}\na\n', b: 'b\nb\n' },
    expected: ' a\n \tb\n \tb\n b\n b\n a\n',
  },
  'one partial at several indentations': {
    template: '{{>p}}\n  {{>p}}\n {{>p}}\n  {{>p}}\n',
    partials: { p: 'a\n' },
    expected: 'a\n  a\n a\n  a\n',
  },
  'text before or after the tag means no indentation': {
    template: '  {{>p}}!\n  -{{>p}}\n',
    partials: { p: 'a\nb' },
    expected: '  a\nb!\n  -a\nb\n',
  },
  'not even that of the partial around it': {
    template: '  {{>outer}}\n',
    partials: { outer: '<{{>p}}>\n', p: 'a\nb' },
    expected: '  <a\nb>\n',
  },
  'a line that starts with a section is indented once': {
    template: '  {{>p}}\n',
    partials: { p: '{{#xs}}{{.}}{{/xs}}\n{{#none}}x{{/none}}!\n' },
    data: { xs: [1, 2] },
    expected: '  12\n  !\n',
  },
  'mutual recursion': {
    template: '{{>list}}',
    partials: { list: '[{{#items}}{{>item}}{{/items}}]', item: '{{n}}{{>list}}' },
    data: {
      items: [
        { n: 1, items: [{ n: 2, items: [] }] },
        { n: 3, items: null },
      ],
    },
    expected: '[1[2[]]3[]]',
  },
  'recursion 100 deep, each level indented further': {
    template: '{{>p}}',
    partials: { p: '.\n{{#next}}\n {{>p}}\n{{/next}}\n' },
    data: () => Array.from({ length: 100 }).reduce((next) => ({ next }), null),
    expected: Array.from({ length: 100 }, (_, depth) => `${' '.repeat(depth)}.\n`).join(''),
  },
  'endless recursion names the chain': {
    template: '{{>a}}',
    partials: { a: 'a{{>b}}', b: '\n{{<a}}{{/a}}' },
    error:
      'b.mustache:2:1  partials_too_deep: more than 500 nested partials: page.mustache:1:1 > a.mustache:1:2 > b.mustache:2:1 > …',
  },
  'endless recursion from an argument, under a chain of layouts': {
    template: '{{>self}}',
    partials: {
      self: '{{<l0}}{{$body}}{{>self}}{{/body}}{{/l0}}',
      ...Object.fromEntries(
        Array.from({ length: 20 }, (_, n) => [
          `l${n}`,
          `{{<l${n + 1}}}{{$body${n}}}{{$body}}{{/body}}{{/body${n}}}{{/l${n + 1}}}`,
        ]),
      ),
      l20: '{{$body19}}{{/body19}}',
    },
    error:
      'self.mustache:1:17  partials_too_deep: more than 500 nested partials: page.mustache:1:1',
  },
  'endless recursion from an argument, under a layout that has sections': {
    template: '{{>self}}',
    partials: {
      self: '{{<frame}}{{$body}}{{>self}}{{/body}}{{/frame}}',
      frame: `${'{{#on}}'.repeat(30)}{{$body}}{{/body}}${'{{/on}}'.repeat(30)}`,
    },
    data: { on: true },
    error: 'self.mustache:1:20  partials_too_deep',
  },
  'endless recursion inside many sections': {
    template: '{{>self}}',
    partials: { self: `${'{{#on}}'.repeat(30)}\n{{>self}}${'{{/on}}'.repeat(30)}` },
    data: { on: true },
    error: 'self.mustache:2:1  partials_too_deep',
  },
  'endless recursion inside many blocks': {
    template: '{{>self}}',
    partials: { self: `${'{{$b}}'.repeat(30)}\n{{>self}}${'{{/b}}'.repeat(30)}` },
    error: 'self.mustache:2:1  partials_too_deep',
  },
  'many in a row are not nested': {
    template: '{{#xs}}{{>p}}{{/xs}}',
    partials: { p: '.' },
    data: { xs: Array.from({ length: 600 }) },
    expected: '.'.repeat(600),
  },
}
