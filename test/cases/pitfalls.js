// Small inputs of the kinds that users of other engines have reported.

export default {
  'crlf standalone lines': {
    template: 'top\r\n  {{#rows}}\r\n- {{.}}\r\n  {{/rows}}\r\n{{! aside }}\r\nend\r\n',
    data: { rows: ['a', 'b'] },
    expected: 'top\r\n- a\r\n- b\r\nend\r\n',
  },
  'bom in file and partial': {
    template: '\ufeff{{! title }}\n<p>{{>chip}}</p>',
    partials: { chip: '\ufeff<b>{{n}}</b>' },
    data: { n: 7 },
    expected: '<p><b>7</b></p>',
  },
  'inline partial gets no indent': {
    template: '    <td>{{>cell}}</td>\n',
    partials: { cell: 'x\ny' },
    data: {},
    expected: '    <td>x\ny</td>\n',
  },
  'falsy values shadow parent': {
    template: '{{#rows}}[{{v}}{{^v}}!{{/v}}]{{/rows}}',
    data: { v: 'up', rows: [{ v: null }, { v: '' }, { v: 0 }, { v: false }, {}] },
    expected: '[!][!][0!][false!][up]',
  },
  'zero and nan items': {
    template: '{{#ns}}<{{.}}{{^.}}?{{/.}}>{{/ns}}',
    data: () => ({ ns: [0, 4, NaN, -1.5] }),
    expected: '<0?><4><NaN?><-1.5>',
  },
  'object prototype names': {
    template:
      '[{{toString}}{{valueOf}}{{hasOwnProperty}}{{__proto__}}]{{#car}}{{constructor}}{{/car}}',
    data: { constructor: 'Acme', car: { seats: 2 } },
    expected: '[]Acme',
  },
  'length key with string value': {
    template:
      '{{#length}}{{length}}{{/length}}|{{#tags.length}}n={{tags.length}}{{/tags.length}}|{{word.length}}',
    data: { length: '12 cm', tags: ['a', 'b'], word: 'abc' },
    expected: '12 cm|n=2|3',
  },
  'class getters': {
    template: '{{#tile}}{{area}} {{kind}}{{/tile}} {{tile.area}}',
    data: () => {
      class Shape {
        get kind() {
          return 'flat'
        }
      }
      class Square extends Shape {
        #side = 3
        get area() {
          return this.#side ** 2
        }
      }
      return { tile: new Square() }
    },
    expected: '9 flat 9',
  },
  'method this in dotted name': {
    template: '{{cart.total}} {{cart.owner.nick}} {{#cart}}{{#lines}}{{total}};{{/lines}}{{/cart}}',
    data: () => ({
      cart: {
        sum: 30,
        lines: [{ sum: 1 }],
        total() {
          return this.sum
        },
        owner() {
          return { nick: 'zed' }
        },
      },
    }),
    expected: '30 zed 30;',
  },
  'set and generator sections': {
    template: '{{#s}}{{.}},{{/s}}|{{#g}}{{.}},{{/g}}|{{#none}}x{{/none}}{{^none}}empty{{/none}}',
    data: () => ({
      s: new Set(['a', 'b']),
      g: (function* () {
        yield 1
        yield 2
      })(),
      none: new Set(),
    }),
    expected: 'a,b,|1,2,|empty',
  },
  'map as hash': {
    template: '{{prices.tea}} {{#prices}}{{jam}}{{/prices}}',
    data: () => ({
      prices: new Map([
        ['tea', 2],
        ['jam', 5],
      ]),
    }),
    expected: '2 5',
  },
  'backticks and dollar brace': {
    template: '`a` ${b} \\${c} \\u{zz} \\1 ${{n}} \\',
    data: { n: 8 },
    expected: '`a` ${b} \\${c} \\u{zz} \\1 $8 \\',
  },
  'closing script tag in text': {
    template: '<!-- x --><script>let n = {{n}} /* ok */</script>',
    data: { n: 1 },
    expected: '<!-- x --><script>let n = 1 /* ok */</script>',
  },
  'keys with space dash unicode quote': {
    template: '{{ unit price }}|{{data-id}}|{{größe.名}}|{{2nd}}|{{it\'s}}|{{a"b}}|{{ok?}}',
    data: {
      'unit price': 1,
      'data-id': 2,
      größe: { 名: 3 },
      '2nd': 4,
      "it's": 5,
      'a"b': 6,
      'ok?': 7,
    },
    expected: '1|2|3|4|5|6|7',
  },
  'reserved words as names': {
    template:
      '{{#class}}{{class}}{{/class}} {{default}} {{this}} {{await}} {{arguments}} {{null}} {{>new}}',
    partials: { new: '{{import}}' },
    data: {
      class: 'a',
      default: 'b',
      this: 'c',
      await: 'd',
      arguments: 'e',
      null: 'f',
      import: 'g',
    },
    expected: 'a b c d e f g',
  },
  'recursive partial tree': {
    template: '{{>node}}',
    partials: { node: '{{id}}\n{{#kids}}\n  {{>node}}\n{{/kids}}\n' },
    data: {
      id: 'r',
      kids: [
        { id: 'a', kids: [{ id: 'a1', kids: [] }] },
        { id: 'b', kids: [] },
      ],
    },
    expected: 'r\n  a\n    a1\n  b\n',
  },
  'runaway recursion via parent lookup': {
    template: '{{>step}}',
    partials: { step: '{{label}}{{#next}}>{{>step}}{{/next}}' },
    data: { label: 'a', next: { label: 'b' } },
    error:
      'step.mustache:1:20  partials_too_deep: more than 500 nested partials: page.mustache:1:1 > step.mustache:1:20 > …',
  },
  'same parent nested and repeated': {
    template:
      '{{<card}}{{$body}}1{{/body}}{{/card}}{{<card}}{{$body}}2{{/body}}{{/card}}{{<card}}{{$body}}3{{<card}}{{$body}}4{{/body}}{{/card}}{{/body}}{{/card}}',
    partials: { card: '[{{$body}}-{{/body}}]' },
    data: {},
    expected: '[1][2][3[4]]',
  },
  'section lambda after precompile': {
    template: '{{#em}}hi {{who}}{{/em}} {{#size}}{{who}}{{/size}}',
    options: { lambdas: ['em', 'size'] },
    data: () => ({
      who: 'you',
      em: (raw) => '<i>' + raw + '</i>',
      size: (raw) => String(raw.length),
    }),
    expected: '<i>hi you</i> 7',
  },
  'handlebars if in mustache file': {
    template: '<p>\n{{#if paid}}yes{{else}}no{{/if}}\n</p>',
    data: { paid: true },
    buildError:
      'page.mustache:2:1  handlebars_syntax: {{#if}} is Handlebars, not Mustache. Write {{#paid}}…{{/paid}}.',
  },
  'length of a string context': {
    template: '{{#name}}{{.}} has {{length}} letters{{/name}}',
    data: { name: 'Juniper' },
    expected: 'Juniper has 7 letters',
  },
  'string item hides no outer key': {
    template: '{{#tags}}{{link}}/{{.}} {{/tags}}',
    data: { link: 't', tags: ['a', 'b'] },
    expected: 't/a t/b ',
  },
  'loop keys': {
    template:
      '{{#xs}}{{-index}}/{{@index}}{{#-first}}F{{/-first}}{{#@last}}L{{/@last}}{{^-last}}, {{/-last}}{{/xs}}',
    data: { xs: ['a', 'b', 'c'] },
    expected: '1/0F, 2/1, 3/2L',
  },
  'match on a string': {
    template:
      '{{#light.RED}}stop{{/light.RED}}{{#light.GREEN}}go{{/light.GREEN}}{{^light.RED}}!{{/light.RED}}',
    data: { light: 'GREEN' },
    expected: 'go!',
  },
  'function returns a model': {
    template: '{{#boxes}}{{#measure}}{{label}}={{area}} {{/measure}}{{/boxes}}',
    data: () => ({
      boxes: [
        { label: 'a', w: 2, h: 3 },
        { label: 'b', w: 4, h: 5 },
      ],
      measure: (box) => ({ area: box.w * box.h }),
    }),
    expected: 'a=6 b=20 ',
  },
  'method result stays text': {
    template: '{{nick}}',
    data: () => ({
      secret: 's',
      nick() {
        return '{{secret}}'
      },
    }),
    expected: '{{secret}}',
  },
  'mustache js lambda renders once': {
    template: '{{#bold}}{{nick}}{{/bold}}',
    options: { lambdas: ['bold'] },
    data: () => ({
      secret: 's',
      nick: '{{secret}}',
      bold: () => (text, render) => '<b>' + render(text) + '</b>',
    }),
    expected: '<b>{{secret}}</b>',
  },
  'json closing brace after tag': {
    template: '{{! @escape json }}{"say":"{{say}}","n":{{n}}}',
    data: { say: 'a"b\\\n', n: 1 },
    expected: '{"say":"a\\"b\\\\\\n","n":1}',
  },
}
