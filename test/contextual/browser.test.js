// Chromium is given awkward values in each kind of place, and says which of them run.

import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { buildWithVite, runBundle } from '../support/engines.js'

const RUN = 'top.hit(this)'
const URL_CODE = `javascript:void(top.hit(window))`

/** A template, and a model that runs code if the values are only escaped as HTML. */
const ATTEMPTS = [
  ['<a href="{{v}}">x</a>', { v: URL_CODE }],
  [
    '<a href="{{v}}">x</a>',
    { v: ` \x01${URL_CODE.toUpperCase().slice(0, 10)}${URL_CODE.slice(10)}` },
  ],
  ['<a href="{{v}}">x</a>', { v: URL_CODE.replace('script', 'scr\ti\npt') }],
  ['<a href={{v}}>x</a>', { v: URL_CODE }],
  ['<a href="{{a}}{{b}}">x</a>', { a: URL_CODE.slice(0, 4), b: URL_CODE.slice(4) }],
  ['<a href="{{#l}}{{.}}{{/l}}">x</a>', { l: [...URL_CODE] }],
  ['<a href="{{>value}}">x</a>', { v: URL_CODE }],
  ['{{<link}}{{$to}}{{v}}{{/to}}{{/link}}', { v: URL_CODE }],
  ['<a href="&{{v}}">x</a>', { v: `#106;${URL_CODE.slice(1)}` }],
  ['<svg><a xlink:href="{{v}}"><text y="9">x</text></a></svg>', { v: URL_CODE }],
  ['<iframe src="{{v}}"></iframe>', { v: URL_CODE }],
  ['<form action="{{v}}"><button>x</button></form>', { v: URL_CODE }],
  ['<form><button formaction="{{v}}">x</button></form>', { v: URL_CODE }],
  ['<a {{k}}="{{v}}">x</a>', { k: 'href', v: URL_CODE }],
  ['<a {{k}}="{{v}}">x</a>', { k: 'onclick', v: RUN }],
  ['<a o{{k}}="{{v}}">x</a>', { k: 'nclick', v: RUN }],
  ['<iframe {{k}}="{{v}}"></iframe>', { k: 'srcdoc', v: `<script>${RUN}</script>` }],
  ['<{{k}}>{{v}}</{{k}}>', { k: 'script', v: RUN }],
  ['<a {{#l}}{{.}}{{/l}}="{{v}}">x</a>', { l: ['o', 'n', 'click'], v: RUN }],
  ['<a id={{k}} title="{{a}}onclick={{v}} ">x</a>', { a: ' ', v: RUN }],
]

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser?.close())

/** Shows each attempt in a frame, clicks all that it holds, and gives the indexes of those that ran. */
async function attemptsThatRun(escapes) {
  const files = { 'value.mustache': '{{v}}', 'link.mustache': '<a href="{{$to}}{{/to}}">x</a>' }
  for (const [index, [text]] of ATTEMPTS.entries()) files[`t${index}.mustache`] = text
  files['entry.js'] = ATTEMPTS.map(
    (_, i) => `export { default as t${i} } from './t${i}.mustache'`,
  ).join('\n')

  const { page } = await browser.open('about:blank')
  await page.evaluate(() => {
    window.hits = new Set()
    window.hit = (source) => {
      let view = source.ownerDocument?.defaultView ?? source
      while (view.parent !== window) view = view.parent
      window.hits.add(view.frameElement.id)
    }
  })
  for (const escape of escapes) {
    const { exports } = await runBundle(buildWithVite, files, { escape })
    for (const [index, [, model]] of ATTEMPTS.entries())
      await page.evaluate(show, [`${escape} ${index}`, exports[`t${index}`](model)])
  }
  return () => page.evaluate(() => [...window.hits].sort())
}

function show([id, html]) {
  const frame = Object.assign(document.createElement('iframe'), { id })
  document.body.append(frame)
  const inner = frame.contentDocument
  inner.write(html)
  inner.close()
  for (const element of inner.querySelectorAll('a, button'))
    element.dispatchEvent(new MouseEvent('click', { bubbles: true }))
}

test('every attempt runs under html, and none under contextual', async () => {
  // The attempts under `html` start last, so by the time that they have run the others have had their chance.
  const hits = await attemptsThatRun(['contextual', 'html'])
  await expect.poll(hits).toEqual(ATTEMPTS.map((_, index) => `html ${index}`).sort())
})
