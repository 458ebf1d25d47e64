// `[template, data, output, partials]`, by name. An output that starts with `!` is the start of a build error.

const JS = 'javascript:alert(1)'
const BAD = 'about:invalid'

export const CASES = {
  'text, title, textarea, comments and quoted attributes are as under html': [
    '<title>{{v}}</title><p a="{{v}}" b=\'{{v}}\'>{{v}}<!--{{v}}--><textarea>{{v}}</textarea>',
    { v: '" /' },
    '<title>&quot; /</title><p a="&quot; /" b=\'&quot; /\'>&quot; /<!--&quot; /--><textarea>&quot; /</textarea>',
  ],

  'an unquoted value cannot end its attribute': [
    '<p a={{v}}>',
    { v: 'x y/\n' },
    '<p a=x&#x20;y&#x2f;&#xa;>',
  ],
  'an empty one does not swallow the next': [
    '<p a={{v}} b={{v}}{{v}} c=x{{v}}>',
    {},
    '<p a="" b="" c=x>',
  ],
  'nor does an empty section or partial': [
    '<p a={{>p}} b={{#v}}{{v}}{{/v}}>',
    {},
    '<p a="" b="">',
    { p: '{{v}}' },
  ],
  'an attribute after one that may be empty is still known': [
    '<a id={{^on}}{{v}}{{/on}} href="{{#on}}{{v}}{{/on}}">',
    {},
    '!place_unclear',
  ],
  'an unquoted attribute in a section': ['<p {{#o}}a={{v}}{{/o}}>', { o: true }, '<p a="">'],

  'the allowed URLs stay': [
    '{{#urls}}<a href="{{.}}">{{/urls}}',
    {
      urls: [
        'HTTPS://a/b:c',
        'mailto:a',
        'tel:1',
        '//a',
        'a/b:c',
        '?a:b',
        '#a:b',
        '10:30',
        'a&b',
        '',
      ],
    },
    ['HTTPS://a/b:c', 'mailto:a', 'tel:1', '//a', 'a/b:c', '?a:b', '#a:b', '10:30', 'a&amp;b', '']
      .map((url) => `<a href="${url}">`)
      .join(''),
  ],
  'other schemes go, however they are spelt': [
    '{{#urls}}<a href="{{.}}">{{/urls}}',
    { urls: [JS, ' \x01JaVa\tScri\npt:x', 'data:text/html,x', 'vbscript:x', 'httpx:y'] },
    `<a href="${BAD}">`.repeat(5),
  ],
  'in every URL attribute': [
    '<form ACTION="{{v}}"><object data=\'{{v}}\'><svg><a xlink:href={{v}}><set to="{{v}}"/></svg>',
    { v: JS },
    `<form ACTION="${BAD}"><object data='${BAD}'><svg><a xlink:href=${BAD}><set to="${BAD}"/></svg>`,
  ],
  'a URL is judged whole': [
    '<a href="{{a}}{{b}}"><a href="{{a}}script:x"><a href="java{{b}}/y"><a href="{{#l}}{{.}}{{/l}}"><a href="{{>p}}{{b}}">',
    { a: 'java', b: 'script:x', l: ['java', 'script', ':x'] },
    `<a href="${BAD}">`.repeat(5),
    { p: '{{a}}' },
  ],
  'a colon after the scheme is settled stays': [
    '<a href="{{base}}{{v}}"><a href="/{{v}}"><a href="{{#on}}/wiki/{{/on}}{{v}}">',
    { base: '/w/', v: 'Help:Me', on: true },
    '<a href="/w/Help:Me"><a href="/Help:Me"><a href="/wiki/Help:Me">',
  ],
  'a value cannot finish a character reference': [
    '<a href="&{{a}}"><a href="javascript&{{b}}">',
    { a: '#106;avascript:x', b: 'colon;x' },
    `<a href="${BAD}">`.repeat(2),
  ],
  "a static scheme is the author's": [
    '<a href="sms:{{n}}"><img src="data:image/png;base64,{{n}}"><a href="{{#u}}{{u}}{{/u}}{{^u}}javascript:void(0){{/u}}">',
    { n: 1 },
    '<a href="sms:1"><img src="data:image/png;base64,1"><a href="javascript:void(0)">',
  ],
  'each URL of a list': [
    '<img srcset="/a 1x, {{v}} 2x,{{w}}"><a ping="/a {{v}}"><svg><animate values="/a;{{v}}"/>',
    { v: JS, w: `/tr:w,h:2 1x (a,b),${JS}` },
    `<img srcset="/a 1x, ${BAD} 2x,/tr:w,h:2 1x (a,b),${BAD}"><a ping="/a ${BAD}"><svg><animate values="/a;${BAD}"/>`,
  ],
  'and of a list outside quotes': [
    '<img srcset={{v}}><a ping={{v}}>',
    { v: `a 1x,${JS} ${JS}` },
    `<img srcset=a&#x20;1x,${BAD}&#x20;${JS}><a ping=a&#x20;1x,${JS}&#x20;${BAD}>`,
  ],
  'a query and a fragment are percent-encoded': [
    '<a href="{{u}}?q={{v}}&amp;r={{v}}"><a href=/#{{v}}><img srcset="/a?w={{v}} 1x">',
    { u: '/s', v: 'a&b é' },
    '<a href="/s?q=a%26b%20%C3%A9&amp;r=a%26b%20%C3%A9"><a href=/#a%26b%20%C3%A9><img srcset="/a?w=a%26b%20%C3%A9 1x">',
  ],
  'a section with a path and a query': [
    '<a href="{{#o}}/u/{{v}}?t={{v}}{{/o}}">',
    { o: { v: 'a b' } },
    '<a href="/u/a b?t=a%20b">',
  ],

  "an attribute's name": [
    '{{#l}}<p {{.}}="v">{{/l}}',
    { l: ['data-a', 'xml:lang', 'ONCLICK', 'srcdoc', 'a b', 'a/onclick', ''] },
    '<p data-a="v"><p xml:lang="v">' + '<p data-invalid="v">'.repeat(5),
  ],
  'its value is treated as the name requires': [
    '<a{{#l}} {{key}}="{{value}}"{{/l}}>',
    {
      l: [
        ['href', JS],
        ['SRC', '/a'],
        ['title', JS],
        ['srcset', `/a 1x,${JS}`],
        ['style', 'a:url(b)'],
      ].map(([key, value]) => ({ key, value })),
    },
    `<a href="${BAD}" SRC="/a" title="${JS}" srcset="/a 1x,${BAD}" style="invalid">`,
  ],
  'a name is judged whole': [
    '<p {{a}}{{b}}="x" o{{b}} {{a}}nload=x data-{{b}}>',
    { a: 'o', b: 'nclick' },
    '<p data-invalid="x" data-invalid data-invalid=x data-nclick>',
  ],
  'a name alone may be empty': [
    '<input {{a}} {{b}}{{#l}} {{.}}{{/l}}>',
    { b: 'checked', l: ['x', 'onfocus'] },
    '<input  checked x data-invalid>',
  ],
  'a value that may be left out': [
    '<a{{#l}} {{k}}{{#v}}="{{v}}"{{/v}}{{/l}}>',
    { l: [{ k: 'hidden' }, { k: 'href', v: JS }] },
    `<a hidden href="${BAD}">`,
  ],
  'raw attributes before a URL': [
    '<a {{{raw}}}href="{{v}}">',
    { raw: 'onclick="f()" ', v: JS },
    `<a onclick="f()" href="${BAD}">`,
  ],

  "an element's name": [
    '<h{{n}}></h{{n}}><{{t}}{{#c}} class="{{c}}"{{/c}}></{{t}}>',
    { n: 2, t: 'my-card', c: 'a' },
    '<h2></h2><my-card class="a"></my-card>',
  ],
  'one that holds no ordinary markup is inert': [
    '{{#l}}<{{.}}>{{/l}}<s{{v}}>',
    { l: ['Script', 'style', 'iframe', 'a b', '!--', '/p', ''], v: 'cript' },
    '<x-invalid>'.repeat(8),
  ],
  'with a default': [
    '<{{^t}}button{{/t}}{{#t}}{{.}}{{/t}} a="b">',
    { t: 'script' },
    '<x-invalid a="b">',
  ],

  'a style attribute keeps plain values': [
    '{{#l}}<p style="a:{{.}}">{{/l}}',
    { l: ['1.5em 10%', '#fff', 'rgb(1, 2, 3)', 'red;b:c', 'url(x)', 'a/**/b', '\\75'] },
    '<p style="a:1.5em 10%"><p style="a:#fff"><p style="a:rgb(1, 2, 3)">' +
      '<p style="a:invalid">'.repeat(4),
  ],

  'a script': [
    '\n<script>a = {{v}}</script>',
    {},
    '!page.mustache:2:13  place_unsafe: no escaping makes a value safe inside <script>',
  ],
  'a script in SVG': ['<svg><script>{{v}}', {}, '!page.mustache:1:14  place_unsafe'],
  'a style element': ['<style>{{v}}</style>', {}, '!page.mustache:1:8  place_unsafe'],
  'a handler': ['<p onclick="{{v}}">', {}, '!page.mustache:1:13  place_unsafe'],
  srcdoc: ['<iframe srcdoc="{{v}}">', {}, '!page.mustache:1:17  place_unsafe'],
  'a javascript: URL': [
    '<a href="java&#115;cript:{{v}}">',
    {},
    '!page.mustache:1:26  place_unsafe',
  ],
  'a partial in a script': [
    '<script>{{>p}}</script>',
    {},
    '!p.mustache:1:2  place_unsafe',
    { p: '"{{v}}"' },
  ],

  "raw values and @safe are the author's word": [
    '<a href="{{{v}}}"><a href="{{{s}}}://x">\n{{! @safe }}\n<a href="{{v}}" onclick="{{v}}">',
    { v: JS, s: 'app' },
    `<a href="${JS}"><a href="app://x">\n<a href="${JS}" onclick="${JS}">`,
  ],
  "so is a partial's own @escape": [
    '<script>a = "{{>json}}"</script><a href="{{>plain}}">',
    { v: 'a:"' },
    '<script>a = "a:\\""</script><a href="a:&quot;">',
    { json: '{{! @escape json }}{{v}}', plain: '{{! @escape html }}{{v}}' },
  ],

  'a partial is right in each place': [
    '{{>p}}<a href="{{>p}}"><a href="?{{>p}}" b={{>p}} {{>p}}>',
    { v: 'a:b c' },
    `a:b c<a href="${BAD}"><a href="?a%3Ab%20c" b=a:b&#x20;c data-invalid>`,
    { p: '{{>q}}', q: '{{v}}' },
  ],
  'a partial of attributes after an element': [
    '<a{{#o}} id="x"{{/o}}{{>p}}>',
    { v: JS },
    `<a href="${BAD}">`,
    { p: ' href="{{v}}"' },
  ],
  'a dynamic partial': [
    '{{! @dynamicPartials ./p.mustache }}<a href="{{>*n}}">{{>*n}}',
    { n: 'p', v: JS },
    `<a href="${BAD}">${JS}`,
    { p: '{{v}}' },
  ],
  'a fragment': [
    '<a href="{{>p#part}}">',
    { v: JS },
    `<a href="${BAD}">`,
    { p: '{{#part}}{{v}}{{/part}}' },
  ],
  'a recursive partial': [
    '<a href="{{>p}}">',
    { v: 'java', n: { v: 'script:', n: null } },
    `<a href="${BAD}">`,
    { p: '{{v}}{{#n}}{{>p}}{{/n}}' },
  ],
  'an argument is escaped for its block': [
    '{{<l}}{{$u}}{{v}}{{/u}}{{$q}}{{v}}{{/q}}{{$a}} href="{{v}}"{{/a}}{{/l}}',
    { v: 'a:b' },
    `<title>a:b</title><a href="${BAD}"><a href="?a%3Ab"><a href="${BAD}">`,
    {
      l: '<title>{{$u}}{{/u}}</title><a href="{{$u}}{{/u}}"><a href="?{{$q}}{{/q}}"><a{{$a}}{{/a}}>',
    },
  ],
  'an argument in a script': [
    '{{<l}}{{$s}}{{v}}{{/s}}{{/l}}',
    {},
    '!page.mustache:1:13  place_unsafe',
    { l: '<script>{{$s}}{{/s}}</script>' },
  ],
  'indentation is kept': [
    '  {{>p}}\n',
    { v: '/a' },
    '  <img srcset="/a 1x,\n  /b 2x"\n  k>\n',
    { p: '<img srcset="{{v}} 1x,\n/b 2x"\nk>\n' },
  ],

  'branches that open different elements': [
    '{{#u}}<a href="{{u}}"{{/u}}{{^u}}<span{{/u}} class="{{c}}">{{c}}',
    { u: JS, c: 'a b' },
    `<a href="${BAD}" class="a b">a b`,
  ],
  'doubt between a path and a query': [
    '<a href="/a{{#q}}?{{/q}}{{v}}">',
    {},
    '!page.mustache:1:25  place_unclear',
  ],
  'doubt between two attributes': [
    '<a {{#q}}href{{/q}}{{^q}}id{{/q}}="{{v}}">',
    {},
    '!page.mustache:1:36  place_unclear',
  ],
  'doubt whether a URL is open': [
    '{{#q}}<a href="{{/q}}{{v}}',
    {},
    '!page.mustache:1:22  place_unclear',
  ],
}
