import fs from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { entryFor, startDevServer } from '../support/bundlers.js'
import { createProject } from '../support/project.js'

const SECRET = 'not-for-the-browser'

describe.each([true, 'extended'])('with server.fs.strict: %s', (strict) => {
  let project
  let dev

  beforeAll(async () => {
    project = createProject({
      'app/main.js': entryFor({ page: './page.mustache', view: '../shared/view.html' }),
      'app/page.mustache': '{{>../shared/part}} {{>../shared/logo.svg}}',
      'app/open.html': 'open to all',
      'app/server.mustache': '{{>../outside/mail}}',
      'app/leaky.mustache': '{{>./private/part}} {{>./key.pem}}',
      'shared/part.mustache': 'part',
      'shared/logo.svg': 'logo',
      'shared/view.html': 'view',
      'app/.env': SECRET,
      'app/key.pem': SECRET,
      'app/denied.html': SECRET,
      'app/private/page.mustache': SECRET,
      'app/private/part.mustache': SECRET,
      'outside/page.mustache': SECRET,
      'outside/mail.mustache': SECRET,
      'outside/notes.txt': SECRET,
    })
    fs.symlinkSync(project.path('outside'), project.path('app/linked'), 'junction')
    const root = project.path('app')
    const deny = ['.env', '*.pem', 'denied.html', '**/private/**']
    dev = await startDevServer(project, {
      options: { include: ['**/*.mustache', '**/*.html'] },
      config: { root, server: { fs: { strict, allow: [root], deny } } },
    })
    await dev.importOnServer('/server.mustache')
    await dev.get('/leaky.mustache?import')
  })

  afterAll(async () => {
    await dev.close()
    project.remove()
  })

  /** The plugin's ids for a file, in each form in which Vite takes a path. */
  async function answersFor(file) {
    const queries = ['?import', '?import&mustache=page', '?import&mustache=partial']
    const disguises = ['page', 'partial'].map(
      (form) => `.mustache?import&mustache=${form}&disguised`,
    )
    const urls = [
      `/@fs/${project.root}/${file}`,
      `${project.root}/${file}`,
      `/@id/${project.root}/${file}`,
    ]
    if (file.startsWith('app/')) urls.push(file.slice('app'.length))
    const answers = {}
    for (const url of urls.flatMap((url) => [...queries, ...disguises].map((end) => url + end))) {
      answers[url] = (await dev.get(url)).body
    }
    return answers
  }

  const urlsThatGive = async (text, file) =>
    Object.entries(await answersFor(file)).flatMap(([url, body]) =>
      body.includes(text) ? [url] : [],
    )

  test('these ids do reach a file that is allowed', async () => {
    expect(await urlsThatGive('open to all', 'app/open.html')).toContain(
      '/open.html.mustache?import&mustache=page&disguised',
    )
  })

  test('what the client imports or includes is served from outside the allowed folders', async () => {
    const { page, view } = (await dev.importAsClient('/main.js')).templates
    expect([page({}), view({})]).toEqual(['part logo', 'view'])
  })

  test.each([
    ['a denied file that is no template', 'app/.env'],
    ['a denied template', 'app/private/page.mustache'],
    ['a denied template with another extension', 'app/denied.html'],
    ['a denied partial', 'app/private/part.mustache'],
    ['a denied partial with another extension', 'app/key.pem'],
    ['a file outside', 'outside/notes.txt'],
    ['a template outside', 'outside/page.mustache'],
    ['a template outside, by way of an allowed folder', 'app/../outside/page.mustache'],
    ['a template outside, by way of a link', 'app/linked/page.mustache'],
    ['a partial outside that only the server includes', 'outside/mail.mustache'],
  ])('withholds %s', async (_, file) => {
    expect(await urlsThatGive(SECRET, file)).toEqual([])
  })
})
