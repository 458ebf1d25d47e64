// Each test provokes a symptom, takes the steps that the guide gives for it, and looks again.

import { expect, test } from 'vitest'
import { run } from '../support/bundlers.js'
import { readGuide } from './markdown.js'
import { startReader } from './reader.js'

const BUILD = 'npx vite build'

const PROJECT = {
  'package.json': '{ "type": "module" }',
  'index.html': '<script type="module" src="./main.js"></script>',
  'vite.config.js': `import mustache from 'vite-plugin-typed-mustache'
export default { plugins: [mustache()], build: { assetsInlineLimit: 0 } }`,
  'page.mustache': '<h1>{{name}}</h1>\n',
  'main.js': "import { html } from './render.js'\nconsole.log(html)",
  'render.js': `import page from './page.mustache'
export const html = page({
  name: 'Ada', title: 'Blog', posts: [{}, { title: 'First' }], body: '<p>Hi</p>',
  url: 'sms:123', number: '123', t: (key) => ({ 'cart.title': 'Cart' })[key] ?? '?',
})`,
}

/**
 * By heading: the `files` that cause the symptom, beside the old side of the guide's diff, and what
 * `command` prints `before` and `after` the fix. A message that opens the section is the `before`.
 * With no command, the test looks at the rendered page.
 */
const CASES = {
  'Vite reads a template as JavaScript': { command: BUILD, after: 'built in' },
  'Node cannot import a template': { command: 'node main.js', after: '<h1>Ada</h1>' },
  'TypeScript cannot find a template': {
    files: {
      'tsconfig.json': '{\n  "compilerOptions": {\n "module": "nodenext", "noEmit": true } }',
      'main.ts': "import page from './page.mustache'\npage({ name: 'Ada' })",
    },
    command: 'npx tsc',
    after: 'wrote page.d.mustache.ts',
  },
  'A partial is not found': {
    files: { 'page.mustache': '{{>header}}', 'partials/header.mustache': 'Welcome' },
    after: 'Welcome',
  },
  'An image is missing after the build': {
    files: { 'page.mustache': '<img src="./logo.svg">', 'logo.svg': '<svg/>' },
    command: BUILD,
    before: /^(?!.*\.svg).*built in/s,
    after: /logo-.*\.svg/,
  },
  'A tag prints nothing': { before: '<h1></h1>', after: 'name_unknown' },
  "An item shows the page's value": {
    before: '<li>Blog</li><li>First</li>',
    after: '<li></li><li>First</li>',
  },
  'A heading repeats for each item': {
    before: '<h2>Posts</h2><h2>Posts</h2>',
    after: /^<h2>Posts<\/h2>\n/,
  },
  'HTML shows as text': { before: '&lt;p&gt;Hi', after: '<main><p>Hi</p></main>' },
  'A link leads to `about:invalid`': {
    files: { 'mustache.config.json': '{ "escape": "contextual" }' },
    before: 'href="about:invalid"',
    after: 'href="sms:123"',
  },
  'A translation prints its key': { before: 'cart.title', after: 'Cart' },
  'Braces for Vue or Angular disappear': { before: '"app"></p>', after: '"app">{{ count }}</p>' },
}

const [, ...sections] = readGuide('troubleshooting.md')

test('each symptom has a case', () => {
  expect(sections.map(({ heading }) => heading)).toEqual(Object.keys(CASES))
})

test.each(sections)('$heading', async ({ heading, steps }) => {
  const { files, command, before = steps[0].text, after } = CASES[heading]
  const fix = steps[0].kind === 'output' ? steps.slice(1) : steps
  const edits = fix.filter(({ kind }) => kind === 'edit')

  const reader = await startReader()
  const broken = Object.fromEntries(edits.map(({ file, before }) => [file, before]))
  reader.write({ ...PROJECT, ...broken, ...files })
  await reader.run('npm install vite typescript git+file:///path/to/the/clone')
  const look = async () =>
    command
      ? reader.run(command)
      : (await run('rollup', reader, { entry: 'render.js' })).module.html
  expect(await look().catch((error) => error.message)).toMatch(before)

  const { output } = await reader.take(fix)
  const hasCommand = fix.some(({ kind }) => kind === 'commands')
  expect(hasCommand ? output : await look()).toMatch(after)
})
