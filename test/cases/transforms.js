const options = { transforms: true }
const upper = (text) => text.toUpperCase()

export default {
  'the function gets the rendered body, and its result is not escaped again': {
    template: '{{#fn}}<i>{{v}}{{{v}}}{{#list}}{{.}}{{/list}}{{>part}}{{/fn}}',
    partials: { part: '{{v}}' },
    options,
    data: { v: '&', list: [1, 2], fn: (...args) => `<b>${args}</b>${args.length}` },
    expected: '<b><i>&amp;&12&amp;</b>1',
  },
  'neither data nor the result becomes a template': {
    template: '{{#fn}}{{v}}{{/fn}}',
    options,
    data: { v: '{{secret}}', secret: 'x', fn: (text) => `${text}{{secret}}` },
    expected: '{{secret}}{{secret}}',
  },
  'this is the holder': {
    template: '{{#row}}{{#t}}a{{/t}} {{#i18n.t}}b{{/i18n.t}} {{#m.t}}c{{/m.t}}{{/row}}',
    options: { transforms: ['t'] },
    data: {
      id: 'top',
      row: { id: 'row' },
      t: withId,
      i18n: { id: 'i18n', t: withId },
      m: Object.assign(new Map([['t', withId]]), { id: 'map' }),
    },
    expected: 'top:a i18n:b map:c',
  },
  'the directive declares names, and false undoes the option': {
    template: '{{! @transforms up* }}{{#upper}}a{{/upper}}{{>part}}',
    partials: { part: '{{! @transforms false }}{{#t}}b{{/t}}' },
    options: { transforms: ['t'] },
    data: { upper, t: () => true },
    expected: 'Ab',
  },
  'a name that is missing, or no function, is an ordinary section': {
    template:
      '{{#gone}}a{{/gone}}{{#list}}{{-index}}{{.}}{{/list}}{{#o}}{{v}}{{/o}}{{#k.on}}!{{/k.on}}',
    options,
    data: { list: ['x', 'y'], o: { v: 'z' }, k: 'on' },
    expected: '1x2yz!',
  },
  'transforms nest, and see the loop around them': {
    template: '{{#list}}{{#upper}}a{{#twice}}{{.}}{{-index}}{{o.v}}{{/twice}}{{/upper}}{{/list}}',
    options,
    data: { list: ['x'], o: { v: 'v' }, upper, twice: (text) => text + text },
    expected: 'AX1VX1V',
  },
  'they nest as deeply as sections do': {
    template: `${'{{#upper}}'.repeat(150)}a${'{{/upper}}'.repeat(150)}`,
    options,
    data: { upper },
    expected: 'A',
  },
  'a block in the body takes its argument': {
    template: '{{<layout}}{{$title}}{{v}}{{/title}}{{/layout}}',
    partials: { layout: '{{#upper}}{{$title}}none{{/title}}{{/upper}}' },
    options,
    data: { upper, v: 'x' },
    expected: 'X',
  },
  'a key in an indented partial has no indentation': {
    template: '  {{>part}}\n',
    partials: { part: '{{#t}}key{{/t}}\n{{#t}}\nline\n{{/t}}\n' },
    options,
    data: { t: (text) => `[${text}]` },
    expected: '  [key]\n[  line\n]',
  },
  'a result that is no string is printed as a value is': {
    template: '{{#fn}}0{{/fn}}{{#fn}}1{{/fn}}{{#fn}}2{{/fn}}',
    options,
    data: { fn: (at) => [0, undefined, { toMustache: () => '<' }][at] },
    expected: '0<',
  },
  'an inverted section does not call it, and a variable calls it as any function': {
    template: '{{^fn}}no{{/fn}}{{^gone}}yes{{/gone}}{{fn}}',
    options,
    data: { v: 'v', fn: (context) => (typeof context === 'object' ? context.v : '') },
    expected: 'yesv',
  },
  'minify leaves the body as it is': {
    template: '{{#fn}}a  b<!-- c d -->{{/fn}}',
    options: { ...options, minify: true },
    data: { fn: (text) => text.length },
    expected: '16',
  },
  'a promise is an error': {
    template: '\n {{#fn}}{{/fn}}',
    options,
    data: { fn: async () => '' },
    error: 'page.mustache:2:2  result_async: rendering is synchronous',
  },
  'a lambda in the style of mustache.js is an error, and is not printed': {
    template: '{{#fn}}{{/fn}}',
    options,
    data: { fn: () => (text, render) => render(text) },
    error: 'page.mustache:1:1  lambda_undeclared',
  },
  'a name may not be a lambda too': {
    template: '{{! @lambdas t }}\n{{#i18n.t}}{{/i18n.t}}',
    options: { transforms: ['t'] },
    buildError: 'page.mustache:2:1  name_declared_twice: "i18n.t" is under both',
  },
}

function withId(text) {
  return `${this.id}:${text}`
}
