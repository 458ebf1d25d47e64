const card = '[{{$head}}H{{/head}}|{{$body}}B{{/body}}]'
const indented = '<div>\n  {{$body}}\n  default\n  {{/body}}\n</div>\n'

export default {
  'a block on its own renders its default, without a context': {
    template: '{{$b}}{{v}}{{/b}}',
    data: { v: 1, b: { v: 2 } },
    expected: '1',
  },
  'an argument replaces its block, and leaves the others': {
    template: '{{<card}}{{$body}}b{{/body}}{{$unknown}}?{{/unknown}}{{/card}}',
    partials: { card },
    expected: '[H|b]',
  },
  'a parent without arguments is a partial': {
    template: '{{<card}}{{/card}}{{>card}}',
    partials: { card },
    expected: '[H|B][H|B]',
  },
  'all else inside a parent tag is dropped': {
    template:
      '{{<card}}text {{v}}{{>card}}{{#v}}{{$head}}h{{/head}}{{/v}}{{$body}}b{{/body}}{{/card}}',
    partials: { card },
    data: { v: 1 },
    expected: '[H|b]',
  },
  'an empty argument removes the default': {
    template: '{{<card}}{{$head}}{{/head}}{{$body}}{{! nothing }}{{/body}}{{/card}}',
    partials: { card },
    expected: '[|]',
  },
  'an empty argument leaves no trace of a standalone block': {
    template: '{{<p}}{{$body}}{{/body}}{{/p}}{{<p}}{{$body}}\n{{/body}}{{/p}}',
    partials: { p: indented },
    expected: '<div>\n</div>\n<div>\n</div>\n',
  },
  'an empty argument keeps the indentation of a line that goes on': {
    template: '  {{<p}}{{$b}}{{/b}}{{/p}}\n',
    partials: { p: ' {{$b}}x{{/b}}!\n' },
    expected: '   !\n',
  },
  'of two arguments with one name, the later counts': {
    template: '{{<card}}{{$body}}1{{/body}}{{$body}}2{{/body}}{{/card}}',
    partials: { card },
    expected: '[H|2]',
  },
  'an argument renders wherever its block is, in the context there': {
    template: '{{<p}}{{$b}}{{v}}{{/b}}{{/p}}',
    partials: { p: '{{$b}}{{/b}}{{#rows}}{{$b}}{{/b}}{{/rows}}' },
    data: { v: 0, rows: [{ v: 1 }, { v: 2 }] },
    expected: '012',
  },
  "an argument reaches the parent's partials": {
    template: '{{<p}}{{$body}}b{{/body}}{{/p}}',
    partials: { p: '{{>card}}', card },
    expected: '[H|b]',
  },
  'the outermost argument wins': {
    template: '{{<middle}}{{$body}}page{{/body}}{{/middle}}',
    partials: {
      middle: '{{<card}}{{$head}}middle{{/head}}{{$body}}middle{{/body}}{{/card}}',
      card,
    },
    expected: '[middle|page]',
  },
  'an argument may offer blocks of its own': {
    template: '{{<middle}}{{$main}}m{{/main}}{{/middle}}',
    partials: {
      middle: '{{<card}}{{$body}}{{$main}}-{{/main}}{{$side}}s{{/side}}{{/body}}{{/card}}',
      card,
    },
    expected: '[H|ms]',
  },
  'a block inside a default can be replaced alone': {
    template:
      '{{<p}}{{$inner}}i{{/inner}}{{/p}}{{<p}}{{$outer}}o{{/outer}}{{$inner}}i{{/inner}}{{/p}}',
    partials: { p: '{{$outer}}({{$inner}}-{{/inner}}){{/outer}}' },
    expected: '(i)o',
  },
  'a block inside the argument of its own name renders its default': {
    template: '{{<card}}{{$body}}a{{$body}}b{{/body}}{{/body}}{{/card}}',
    partials: { card },
    expected: '[H|ab]',
  },
  'arguments end with their parent tag': {
    template: '{{<card}}{{$body}}b{{/body}}{{/card}}{{>card}}{{$body}}own{{/body}}',
    partials: { card },
    expected: '[H|b][H|B]own',
  },
  'a parent inside its own argument takes none of the outer arguments': {
    template:
      '{{<card}}{{$head}}h{{/head}}{{$body}}{{<card}}{{$body}}b{{/body}}{{/card}}{{/body}}{{/card}}',
    partials: { card },
    expected: '[h|[H|b]]',
  },
  'the same, from within a partial': {
    template: '{{>p}}',
    partials: { p: '{{<card}}{{$head}}h{{/head}}{{$body}}{{>card}}{{/body}}{{/card}}', card },
    expected: '[h|[H|B]]',
  },
  'blocks may have any name': {
    template: '{{<p}}{{$__proto__}}a{{/__proto__}}{{$my block}}b{{/my block}}{{/p}}',
    partials: {
      p: '{{$__proto__}}-{{/__proto__}}{{$my block}}-{{/my block}}{{$constructor}}c{{/constructor}}',
    },
    expected: 'abc',
  },
  'a standalone parent is indented like a partial': {
    template: '<\n  {{<p}}\n  {{/p}}\n>',
    partials: { p: indented },
    expected: '<\n  <div>\n    default\n  </div>\n>',
  },
  'an argument loses its own indentation, and takes that of the block': {
    template: '{{<p}}\n    {{$body}}\n      a\n        b\n    {{/body}}\n{{/p}}\n',
    partials: { p: indented },
    expected: '<div>\n  a\n    b\n</div>\n',
  },
  'so do the sections and partials in it': {
    template:
      '{{<p}}{{$body}}\n    {{#xs}}\n    {{.}}\n      {{>item}}\n    {{/xs}}\n{{/body}}{{/p}}\n',
    partials: { p: indented, item: 'i\nj\n' },
    data: { xs: [1] },
    expected: '<div>\n  1\n    i\n    j\n</div>\n',
  },
  "a block's indentation is that of its default": {
    template: '{{<p}}{{$b}}\na\nb\n{{/b}}{{/p}}',
    partials: { p: '{{$b}}\n\t\tdefault\n{{/b}}\n' },
    expected: '\t\ta\n\t\tb\n',
  },
  'indentation adds up through two layouts': {
    template: '{{<middle}}{{$main}}\na\n{{/main}}{{/middle}}\n',
    partials: {
      middle: '{{<p}}{{$body}}\n<main>\n  {{$main}}\n  {{/main}}\n</main>\n{{/body}}{{/p}}\n',
      p: indented,
    },
    expected: '<div>\n  <main>\n    a\n  </main>\n</div>\n',
  },
  'a block in the middle of a line adds no indentation': {
    template: '{{<p}}{{$b}}a\nb{{/b}}{{/p}}',
    partials: { p: '  <p>{{$b}}{{/b}}</p>' },
    expected: '  <p>a\nb</p>',
  },
}
