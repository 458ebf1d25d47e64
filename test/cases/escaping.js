const data = { v: '<"é\'&' }
const HTML = '&lt;&quot;é&#x27;&amp;'
const JSON_TEXT = '\\u003c\\"é\'&'
const byName = (file, contentType, expected) => ({
  file,
  template: '{{v}}',
  data,
  contentType,
  expected,
})

export default {
  'html: seven characters, and no others': {
    template: '{{v}}',
    data: { v: '&<>"\'=` /\\é😀\n&amp;' },
    expected: '&amp;&lt;&gt;&quot;&#x27;&#x3D;&#x60; /\\é😀\n&amp;amp;',
  },
  'json: the inside of a string, also in a script': {
    template: '{{! @escape json }}{{v}}',
    data: { v: '"\\\n\t\0</script>\u2028\u2029\ud800😀' },
    expected: '\\"\\\\\\n\\t\\u0000\\u003c/script>\\u2028\\u2029\\ud800😀',
  },
  xml: {
    template: '{{! @escape xml }}{{v}}',
    data: { v: '&<>"\'=`' },
    expected: '&amp;&lt;&gt;&quot;&apos;=`',
  },
  'url: all but the unreserved characters of RFC 3986': {
    template: '{{! @escape url }}{{v}} {{n}}',
    data: { v: "a-._~ /?#&=+%!'()*é\ud800", n: 1e21 },
    expected: 'a-._~%20%2F%3F%23%26%3D%2B%25%21%27%28%29%2A%C3%A9%EF%BF%BD 1e%2B21',
  },
  none: { template: '{{! @escape none }}{{v}}{{none}}', data, expected: data.v },
  'a module, which gets text and never null': {
    template: '{{n}}{{{n}}}{{none}}{{>p}}',
    partials: { p: '{{n}}' },
    options: { escape: './escape.js' },
    modules: { './escape.js': 'export default (text) => `(${typeof text} ${text})`' },
    data: { n: 1 },
    expected: '(string 1)1(string 1)',
  },
  'x.mustache': byName('x.mustache', 'text/html', HTML),
  'x.json.mustache': byName('x.json.mustache', 'application/json', JSON_TEXT),
  'x.xml.mustache': byName('x.xml.mustache', 'application/xml', '&lt;&quot;é&apos;&amp;'),
  'x.txt.mustache': byName('x.txt.mustache', 'text/plain', data.v),
  'x.md.mustache': byName('x.md.mustache', 'text/markdown', data.v),
  'an unknown format is HTML': byName('x.csv.mustache', 'text/html', HTML),
  'only the last format counts': byName('x.txt.html.mustache', 'text/html', HTML),
  'a stem is no format': byName('txt.mustache', 'text/html', HTML),
  'a directive comes before the file name, wherever it stands': {
    ...byName('x.txt.mustache', 'text/plain', HTML),
    template: '{{v}}{{! @escape html }}',
  },
  "a partial takes its caller's escaping, whatever its file name": {
    file: 'x.json.mustache',
    template: '{{>p.txt}}',
    partials: { 'p.txt': '{{v}}{{>q}}', q: '{{v}}' },
    data,
    expected: JSON_TEXT + JSON_TEXT,
  },
  "a partial's own escaping holds for it and its partials": {
    template: '{{>own}} {{>shared}} {{v}}',
    partials: { own: '{{! @escape json }}{{v}} {{>shared}}', shared: '{{v}}' },
    data,
    expected: `${JSON_TEXT} ${JSON_TEXT} ${HTML} ${HTML}`,
  },
  'an argument escapes as the file that it is written in': {
    template: '{{<raw}}{{$b}}{{v}} {{>shared}}{{/b}}{{/raw}} {{>middle}}',
    partials: {
      raw: '{{! @escape none }}{{v}} {{$b}}{{/b}}',
      middle: '{{<raw}}{{$b}}{{v}}{{/b}}{{/raw}}',
      shared: '{{v}}',
    },
    data,
    expected: `${data.v} ${HTML} ${HTML} ${data.v} ${HTML}`,
  },
}
