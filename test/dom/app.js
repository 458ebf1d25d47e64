import http from 'node:http'
import mustache from 'vite-plugin-typed-mustache'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { bundle, withProject } from '../bench/bundle.js'
import { LIBRARIES, PACKAGES } from '../bench/dom-libraries.js'
import { launchBrowser } from '../support/browser.js'

/** `DOM_LIBRARY=morphlex` or `idiomorph` runs the same tests on that library. */
const RENDER = LIBRARIES[process.env.DOM_LIBRARY ?? '/dom']

const REMOVE_MOVE_BEFORE =
  '<script>for (const { prototype } of [Element, DocumentFragment]) delete prototype.moveBefore</script>'

const FILES = {
  'render.js': RENDER,
  'raw.mustache': '{{{html}}}',
  'fixed.mustache': '<p>fixed{{#note}}: {{.}}{{/note}}</p>',
  'search.mustache':
    '{{#q}}<div>Results for {{q}}</div>{{/q}}<div><input name="q" value="{{q}}"></div><textarea></textarea>',
  'main.js': `import { render } from './render.js'
import raw from './raw.mustache'
import fixed from './fixed.mustache'
import search from './search.mustache'
const root = document.querySelector('main')
const $ = (selector) => document.querySelector(selector)
const show = (html, into = root) => render(into, raw, { html })
Object.assign(window, { render, fixed, search, root, $, show })`,
}

/** Gives a function that opens a built page with the globals of `main.js` above. */
export function useDomApp() {
  let browser, server, errors

  beforeAll(async () => {
    const code = await withProject(FILES, (project) => bundle(project, [mustache()]), PACKAGES)
    server = http.createServer((request, reply) => {
      const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1')
      if (pathname === '/main.js')
        return reply.setHeader('content-type', 'text/javascript').end(code)
      if (searchParams.get('policy'))
        reply.setHeader('content-security-policy', searchParams.get('policy'))
      reply.setHeader('content-type', 'text/html; charset=utf-8')
      reply.end(`<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>
${searchParams.has('withoutMoveBefore') ? REMOVE_MOVE_BEFORE : ''}<main>${searchParams.get('served') ?? ''}</main>`)
    })
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    browser = await launchBrowser()
  })
  afterEach(() => expect(errors).toEqual([]))
  afterAll(async () => {
    await browser?.close()
    server?.close()
  })

  /** `served` is HTML from the server, and `policy` a Content-Security-Policy. */
  return async function open({ served = '', policy = '', withoutMoveBefore } = {}) {
    const query = new URLSearchParams({
      served,
      policy,
      ...(withoutMoveBefore && { withoutMoveBefore }),
    })
    const opened = await browser.open(`http://127.0.0.1:${server.address().port}/?${query}`)
    const { page } = opened
    errors = opened.errors
    const show = (html) => page.evaluate((html) => window.show(html), html)
    return { page, show, js: (code, argument) => page.evaluate(code, argument) }
  }
}
