import fc from 'fast-check'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { everywhere, loadCases, renderCase } from '../support/engines.js'

const ENGINES = ['Rollup build', 'interpreter bundle', 'compiled to bytes']
const data = { v: 'a  \n b', on: true, off: false, list: [1, 2], keep: (text) => `[${text}]` }

/** Each is `[template, minified output, partials]`. */
const CASES = {
  'runs of whitespace': ['<p>\n  a \t b\r\n</p>  <i>c</i>', '<p> a b </p> <i>c</i>'],
  'data and no-break spaces': ['{{v}} \u00a0\u00a0 {{{v}}}', 'a  \n b \u00a0\u00a0 a  \n b'],
  'between attributes, but not in them': [
    '<a\n   href="a  b"\n   title=\'c\n d\'  >',
    '<a href="a  b" title=\'c\n d\' >',
  ],
  'a section in the middle of a tag': [
    '<input  {{#on}}checked  {{/on}}  value="a {{#on}}  b {{/on}}">  x',
    '<input checked value="a   b "> x',
  ],
  'pre, textarea, script and style': [
    '<PRE> a\n <b>  c</b> </PRE>  <textarea>  <!-- a --> </textarea>  <script>// <p>\n  a</script>  <style>a  {}</style>',
    '<PRE> a\n <b>  c</b> </PRE> <textarea>  <!-- a --> </textarea> <script>// <p>\n  a</script> <style>a  {}</style>',
  ],
  'an element styled to keep its whitespace': [
    '<div style="white-space: pre-wrap">a  <div>b</div>  c</div>  <p class="whitespace-pre">  </p>',
    '<div style="white-space: pre-wrap">a  <div>b</div>  c</div> <p class="whitespace-pre">  </p>',
  ],
  comments: ['a <!-- x --> b<!-- y -->c &am<!---->p;', 'a bc &am<!---->p;'],
  'comments that mean something': [
    '<!--[if IE]>  <![endif]--><!--! c --><!-- {{v}}  -->',
    '<!--[if IE]>  <![endif]--><!--! c --><!-- a  \n b  -->',
  ],
  'lines around sections': [
    '<ul>\n  {{#list}}\n  <li>{{.}}</li>\n  {{/list}}\n</ul>\n',
    '<ul> <li>1</li> <li>2</li> </ul> ',
  ],
  'a space that only a skipped section would supply': ['a{{#off}} {{/off}}  b', 'a b'],
  'a table': [
    '<table>\n <tr>\n  <td> a </td>\n  <td>b</td>\n </tr>\n</table>',
    '<table><tr><td> a </td><td>b</td></tr></table>',
  ],
  'a section that ends in another context': [
    'a  <pre>{{#off}}</pre>{{/off}}  b</pre>',
    'a <pre>  b</pre>',
  ],
  'a partial in text and in a pre': [
    '{{>text}}<pre>{{>a}}</pre>',
    '1 2 3 4<pre>1  2  3  4</pre>',
    { text: '{{>a}}', a: '1  2  {{>b}}', b: '3  4' },
  ],
  'a partial in an attribute': ['<a title="{{>a}}">', '<a title="1  2">', { a: '1  2' }],
  'an indented partial with a pre': [
    '<div>\n  {{>a}}\n</div>',
    '<div>   <pre>1\n  2</pre> </div>',
    { a: '<pre>1\n2</pre>\n' },
  ],
  'a partial that opens a pre': [
    '{{>open}}a  b{{>close}}',
    '<pre>a  b  </pre>',
    { open: '<pre>', close: '  </pre>' },
  ],
  'an argument for a block in a script': [
    '{{<middle}}{{$js}}// a\nb(){{/js}}{{$text}}c  d{{/text}}{{/middle}}',
    '<script>// a\nb()</script> c d',
    {
      middle: '{{<base}}{{$code}}{{$js}}{{/js}}{{/code}}{{/base}}',
      base: '<script>{{$code}}{{/code}}</script>  {{$text}}{{/text}}',
    },
  ],
  "a lambda's text": ['{{! @lambdas keep }}{{#keep}}a  b{{/keep}}  c', '[a  b] c'],
  'comments that a program reads': [
    '<!--ssr-outlet-->  <!--esi <b>x</b>-->  <!--noindex-->a<!--/noindex-->  <!-- build:js --><!-- ko if: a --><!-- /ko --><!--#include virtual="a" -->',
    '<!--ssr-outlet--> <!--esi <b>x</b>--> <!--noindex-->a<!--/noindex--> <!-- build:js --><!-- ko if: a --><!-- /ko --><!--#include virtual="a" -->',
  ],
  'branches that open different elements': [
    '{{#on}}<a{{/on}}{{^on}}<div{{/on}}  class="x">\n    a\n    {{#on}}</a{{/on}}{{^on}}</div{{/on}}>\n  b',
    '<a class="x"> a </a> b',
  ],
  'a script that holds a comment and a script': [
    '<script><!--\nw("<script></script>")\n// a\n  b()\n--></script>\n  c',
    '<script><!--\nw("<script></script>")\n// a\n  b()\n--></script> c',
  ],
  'a script whose comment holds no script': [
    '<script><!--\n a</script>\n  b',
    '<script><!--\n a</script> b',
  ],
  "an SVG's title": ['<svg><title/>  </svg>\n  a', '<svg><title/> </svg> a'],
  '@minify false, with partials and a layout': [
    '{{! @minify false }}\n<!-- A note -->\n  {{<frame}}{{$b}}{{>a}}{{/b}}{{/frame}}',
    '<!-- A note -->\n  <p>  1  2</p>',
    { a: '1  2', frame: '<p>  {{$b}}{{/b}}</p>' },
  ],
  '@minify false in a partial': [
    '{{>a}}  {{>mail}}  b',
    '1 2 m  1  2 b',
    { a: '1  2', mail: '{{! @minify false }}m  {{>a}}' },
  ],
  '@minify false in a layout': [
    '{{<mail}}{{$b}}1  2{{/b}}{{/mail}}',
    'm  1  2',
    { mail: '{{! @minify false }}m  {{$b}}{{/b}}' },
  ],
  '@minify false in a partial that opens a pre': [
    '{{>open}}a  b</pre>  c',
    '<pre>a  b</pre> c',
    { open: '{{! @minify false }}<pre>' },
  ],
  'a fragment': ['{{>a#on}}', '<b> 1 </b>', { a: '{{#on}}<b>\n 1\n</b>{{/on}}' }],
}

const cases = Object.values(CASES).map(([template, , partials]) => ({
  template,
  partials,
  options: { minify: true },
}))
const plainText = {
  file: 'page.txt.mustache',
  template: 'a  b {{>a}}',
  partials: { a: 'c  d' },
  options: { minify: true },
}
let loaded
let browser

beforeAll(async () => {
  ;[loaded, browser] = await Promise.all([
    loadCases([...cases, plainText], ENGINES),
    launchBrowser(),
  ])
})
afterAll(() => browser?.close())

test.each(Object.keys(CASES).map((name, index) => [name, index]))('%s', (name, index) => {
  expect(renderCase(loaded[index], data)).toEqual(
    everywhere(loaded[index], { output: CASES[name][1] }),
  )
})

test('what is not HTML stays as it is, with its partials', () => {
  expect(renderCase(loaded.at(-1), data)).toEqual(
    everywhere(loaded.at(-1), { output: 'a  b c  d' }),
  )
})

test('Chromium shows the same text, attributes and boxes', async () => {
  const space = fc.constantFrom('', ' ', '\n', '\n    ', ' \t ', '\r\n  ')
  const { content } = fc.letrec((tie) => ({
    content: fc
      .array(
        fc.tuple(space, fc.oneof({ maxDepth: 4 }, tie('leaf'), tie('pair'), tie('pair')), space),
        { maxLength: 4 },
      )
      .map((parts) => parts.flat().join('')),
    leaf: fc.constantFrom(
      'word',
      '{{v}}',
      '<!-- c -->',
      '<br>',
      '{{>part}}',
      '<input  value="a  b" {{#on}}  disabled{{/on}}>',
      '<textarea> a\n  b</textarea>',
    ),
    pair: fc
      .tuple(
        fc.constantFrom(
          ...['b', 'div', 'pre', 'li'].map((name) => [`<${name}\n  title="a  b">`, `</${name}>`]),
          ...['#on', '#off', '^off', '#list', '$block'].map((tag) => [
            `{{${tag}}}`,
            `{{/${tag.slice(1)}}}`,
          ]),
          ['<table>\n <tr>\n  <td>', '</td>\n </tr>\n</table>'],
          ['{{#on}}<pre>{{/on}}', '{{#on}}</pre>{{/on}}'],
          ['{{<frame}}{{$kept}}', '{{/kept}}{{/frame}}'],
          ['{{<frame}}{{$free}}', '{{/free}}{{/frame}}'],
        ),
        tie('content'),
      )
      .map(([[open, close], inner]) => open + inner + close),
  }))
  const templates = fc.sample(content, { seed: 7, numRuns: 200 })
  const partials = {
    part: 'x  y\n<pre>1\n 2</pre>\n z\n',
    frame: '<p>\n  {{$free}}\n  {{/free}}\n</p><pre>{{$kept}}{{/kept}}</pre>',
  }
  const [plain, minified] = await Promise.all(
    [false, true].map(async (minify) => {
      const all = await loadCases(
        templates.map((template) => ({ template, partials, options: { minify } })),
        ['Vite build'],
      )
      return all.map((one) => one['Vite build'].template(data))
    }),
  )

  const { page } = await browser.open('about:blank')
  const look = (pages) =>
    pages.map((html) => {
      document.body.innerHTML = `<style>li { display: inline-block }</style>${html}`
      const elements = [...document.body.querySelectorAll('*')]
      const boxes = elements.map((element) =>
        Object.values(element.getBoundingClientRect().toJSON()).map(Math.round),
      )
      return [document.body.innerText, boxes, elements.map(({ title, value }) => [title, value])]
    })
  const [expected, seen] = [await page.evaluate(look, plain), await page.evaluate(look, minified)]
  for (const [index, template] of templates.entries())
    expect(seen[index], JSON.stringify(template)).toEqual(expected[index])
  expect(minified.join('').length).toBeLessThan(plain.join('').length * 0.95)
})
