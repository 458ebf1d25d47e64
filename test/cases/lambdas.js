const options = { lambdas: true }
const bold = () => (text, render) => `<b>${render(text)}</b>`
const same = (text) => text
const wrap = (text) => `(${text})`

export default {
  'as a variable: no arguments, and the result is a template': {
    template: '{{fn}}',
    options,
    data: { v: 'x', fn: (...args) => `${args.length}{{v}}` },
    expected: '0x',
  },
  'as a variable: the rendered result is escaped': {
    template: '{{fn}} {{{fn}}}',
    options,
    data: { v: '&', fn: () => '<{{{v}}}' },
    expected: '&lt;&amp; <&',
  },
  'as a variable: the result has the default delimiters': {
    template: '{{=[ ]=}}[fn]',
    options,
    data: { v: 1, fn: () => '[v]{{v}}' },
    expected: '[v]1',
  },
  'as a section: the raw text, the context and the holder': {
    template: '{{#row}}{{#o.fn}} {{ v }}{{! c }}{{/o.fn}}{{/row}}',
    options,
    data: {
      row: { id: 'row' },
      o: {
        id: 'o',
        fn(text, context) {
          return `${text.replaceAll('{', '[')} ${context.id} ${this.id}`
        },
      },
    },
    expected: ' [[ v }}[[! c }} row o',
  },
  'as a section: the result is a template, and is not escaped': {
    template: '{{#fn}}{{v}}{{/fn}}',
    options,
    data: { v: '&', fn: (text) => `<i>${text}${text}</i>` },
    expected: '<i>&amp;&amp;</i>',
  },
  'as a section: the result has the delimiters of the tag': {
    template: '{{=[ ]=}}[#fn][v][/fn]',
    options,
    data: { v: 1, fn: (text) => `${text}{{v}}` },
    expected: '1{{v}}',
  },
  'as a section: the text runs from tag to tag, changed or not': {
    template: '{{#same}}\n  {{v}}\n{{/same}}\n{{#wrap}}\n  {{v}}\n{{/wrap}}\n',
    options,
    data: { v: 1, same, wrap },
    expected: '\n  1\n(\n  1\n)',
  },
  'as an inverted section: truthy, and not called': {
    template: '[{{^fn}}no{{/fn}}]',
    options,
    data: { fn: () => false },
    expected: '[]',
  },
  'each use calls again, and renders its own result': {
    template: '{{#xs}}{{fn}}{{/xs}}',
    options,
    data() {
      let calls = 0
      return { xs: ['a', 'b'], fn: () => `${++calls}{{.}}` }
    },
    expected: '1a2b',
  },
  'any other result is data': {
    template: '{{n}}{{nil}} {{#list}}{{.}}{{/list}} {{#o}}{{v}}{{/o}}{{#nil}}no{{/nil}}',
    options,
    data: { n: () => 0, nil: () => null, list: () => [1, 2], o: () => ({ v: 3 }) },
    expected: '0 12 3',
  },
  'a declared name that holds no function is data': {
    template: '{{s}} {{#s}}{{.}}{{/s}} {{#xs}}{{-index}}{{/xs}}{{^none}}!{{/none}}',
    options,
    data: { s: '{{v}}', v: 'no', xs: ['a', 'b'] },
    expected: '{{v}} {{v}} 12!',
  },
  'a function result is called with (text, render), and is final': {
    template: '{{#fn}}{{v}}{{/fn}}',
    options,
    data: { v: 1, fn: () => (text, render) => `${text} ${render(text)} ${render('<{{v}}>')}` },
    expected: '{{v}} 1 <1>',
  },
  'render may push a model': {
    template: '{{#fn}}{{v}}{{w}}{{/fn}}{{v}}',
    options,
    data: {
      v: 0,
      w: '-',
      fn: () => (text, render) => render(text, { v: 1 }) + render(`${text}!`, { v: 2 }),
    },
    expected: '1-2-!0',
  },
  'a function result that returns nothing prints nothing': {
    template: '[{{#fn}}a{{/fn}}]',
    options,
    data: { fn: () => () => {} },
    expected: '[]',
  },
  'inside each other': {
    template: '{{#bold}}{{#wrap}}{{#bold}}{{v}}{{/bold}}{{/wrap}}{{/bold}}',
    options,
    data: { v: '{{w}}', w: 'no', bold, wrap },
    expected: '<b>(<b>{{w}}</b>)</b>',
  },
  'around a partial': {
    template: '{{#wrap}}{{>p}}{{/wrap}}',
    partials: { p: '{{v}}' },
    options,
    data: { v: 1, wrap },
    expected: '(1)',
  },
  'around a block, which still takes its argument': {
    template: '{{<p}}{{$b}}{{#wrap}}{{v}}{{/wrap}}{{/b}}{{/p}}',
    partials: { p: '{{#wrap}}{{$b}}-{{/b}}{{/wrap}}{{#bold}}{{$b}}-{{/b}}{{/bold}}' },
    options,
    data: { v: 1, wrap, bold },
    expected: '((1))<b>(1)</b>',
  },
  "in an indented partial, a section's lines are indented and a variable's are not": {
    template: '  {{>p}}\n',
    partials: { p: '{{#wrap}}a\nb{{/wrap}}\n{{#same}}c\nd{{/same}}\n{{lines}}\n' },
    options,
    data: { wrap, same, lines: () => 'e\nf' },
    expected: '  (a\n  b)\n  c\n  d\n  e\nf\n',
  },
  "in an argument, the text has lost the argument's indentation": {
    template:
      '{{<p}}{{$b}}\n    {{#same}}\n     a\n    {{/same}}\n    {{#wrap}}b\n     c{{/wrap}}\n{{/b}}{{/p}}',
    partials: { p: '{{$b}}{{/b}}' },
    options,
    data: { same, wrap },
    expected: '\n a\n(b\n c)\n',
  },
  'the result escapes as the tag does': {
    template: '{{! @escape url }}{{#wrap}}{{v}}{{/wrap}}{{>p}}{{>own}}',
    partials: { p: '{{#wrap}}{{v}}{{/wrap}}', own: '{{! @escape xml }}{{#wrap}}{{v}}{{/wrap}}' },
    options,
    data: { v: '<', wrap },
    expected: '(%3C)(%3C)(&lt;)',
  },
  'declared by name, by wildcard and by last segment': {
    template: '{{t}}{{i18n.t}}{{fmtDate}} {{tt}}{{myfmt}}',
    options: { lambdas: ['t', 'fmt*'] },
    data() {
      const fn = () => '{{v}}'
      return { v: 1, t: fn, i18n: { t: fn }, fmtDate: fn, tt: fn, myfmt: fn }
    },
    expected: '111 {{v}}{{v}}',
  },
  'a directive adds names, for its own file': {
    template: '{{! @lambdas a, b }}{{t}}{{a}}{{b}} {{>p}}',
    partials: { p: '{{t}}{{a}}' },
    options: { lambdas: ['t', 'fmt*'] },
    data: { v: 1, t: () => '{{v}}', a: () => '{{v}}', b: () => '{{v}}' },
    expected: '111 1{{v}}',
  },
  'a comma after the last name declares nothing more': {
    template: '{{! @lambdas a, }}{{#xs}}{{.}}{{/xs}}',
    data: { v: 1, xs: [() => '{{v}}'] },
    expected: '{{v}}',
  },
  'a directive can turn them off': {
    template: '{{! @lambdas false }}{{fn}}',
    options,
    data: { fn: () => '{{v}}' },
    expected: '{{v}}',
  },
  'an undeclared one says how to declare it': {
    template: 'a\n {{#bold}}b{{/bold}}',
    data: { bold },
    error: 'page.mustache:2:2  lambda_undeclared: declare it in @transforms or @lambdas',
  },
  'a result that does not parse is an error at the tag': {
    template: 'a {{#fn}}b{{/fn}}',
    options,
    data: { fn: () => '{{#open}}' },
    error:
      'page.mustache:1:3  lambda_result_invalid: what "fn" returned is not a template (section_unclosed).',
  },
  'a result that calls itself for ever is stopped': {
    template: '{{fn}}',
    options,
    data: { fn: () => '{{fn}}' },
    error: 'page.mustache:1:1  partials_too_deep',
  },
  'an async lambda in a section is an error': {
    template: '{{! @lambdas t }}\n{{#t}}x{{/t}}',
    data: { t: async (text) => text },
    error: 'page.mustache:2:1  result_async: "t" returned a promise, but rendering is synchronous',
  },
  'so is one in a variable, even if it rejects': {
    template: '{{! @lambdas t }}\n{{t}}',
    data: { t: () => Promise.reject(new Error('late')) },
    error: 'page.mustache:2:1  result_async',
  },
  'so is one that takes a render function': {
    template: '{{! @lambdas t }}\n{{#t}}x{{/t}}',
    data: { t: () => async (text, render) => render(text) },
    error: 'page.mustache:2:1  result_async',
  },
}
