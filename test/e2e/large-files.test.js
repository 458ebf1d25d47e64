// Each build runs in a process with a 512 MB heap. A full heap ends that process, which fails the test.

import { createHash } from 'node:crypto'
import path from 'node:path'
import { expect, test } from 'vitest'
import { pageProject, testProject } from '../support/bundlers.js'
import { node } from '../support/commands.js'
import { packageRoot } from '../support/project.js'

const BUILD = path.join(packageRoot, 'test/support/build-in-child.js')
const CLI = path.join(packageRoot, 'dist/plugin/cli/main.js')
const TIMEOUT = 120_000

const heapOf = (megabytes) => `--max-old-space-size=${megabytes}`
const hashOf = (text) => createHash('sha256').update(text).digest('hex')

async function build(host, project, options = {}, heap = 512) {
  return (await node(project.root, heapOf(heap), BUILD, host, JSON.stringify(options))).trim()
}

test.for([
  ['25,000 sections', 'rollup', {}, 25_000, '{{#a}}x{{/a}}', 'x'],
  ['100,000 tags that each get a warning', 'vite', {}, 100_000, '<a b={{a}}>', '<a b=A>'],
  ['10 MB of gaps under minify', 'rollup', { minify: true }, 3_400_000, 'a  ', 'a '],
  ['10 MB of backslashes', 'rollup', {}, 10_000_000, '\\', '\\'],
  ['2 MB of vertical tabs', 'vite', { streaming: true }, 2_000_000, '\v'],
  ['10 MB of words', 'dev-ssr', {}, 400_000, '<p class="a b">c d e</p>\n'],
])(
  '%s: built in %s',
  { timeout: TIMEOUT },
  async ([, host, options, times, text, output = text]) => {
    const project = pageProject(text.repeat(times))
    expect(await build(host, project, options)).toBe(hashOf(output.repeat(times)))
  },
)

test('a partial of 1,500,000 lines is indented', { timeout: TIMEOUT }, async () => {
  const project = pageProject(' {{>part}}\n', { 'part.mustache': 'abcde\n'.repeat(1_500_000) })
  expect(await build('vite', project)).toBe(hashOf(' abcde\n'.repeat(1_500_000)))
})

test.for([
  ['a million tags', 'rollup', {}, 1_000_000, '{{a}}', '1:500001  too_many_tags'],
  ['50,000 dotted names', 'rollup', {}, 50_000, '{{b.c.d}}', '1:299998  too_many_tags'],
  ['a name with a million dots', 'rollup', {}, 1, `{{${'a.'.repeat(1e6)}a}}`, '1:1  too_many_tags'],
  ['10 MB of line ends', 'vite', {}, 10_000_000, '\n', '1500001:1  too_many_lines'],
  ['30,000 sections', 'rollup', {}, 30_000, '{{#a}}x{{/a}}', '1:1  code_too_large'],
  [
    '10,000 streamed sections',
    'rollup',
    { streaming: true },
    10_000,
    '{{#a}}x{{/a}}',
    '1:1  code_too_large',
  ],
  [
    '90,000 compiled tags',
    'dev-ssr',
    { engine: 'compiler' },
    90_000,
    '{{a}}',
    '1:1  code_too_large',
  ],
])('%s: refused in %s', { timeout: TIMEOUT }, async ([, host, options, times, text, error]) => {
  const printed = await build(host, pageProject(text.repeat(times)), options)
  expect(printed).toContain(`page.mustache:${error}`)
  expect(printed).toContain('--max-old-space-size')
})

test('an inline template has the same limits', { timeout: TIMEOUT }, async () => {
  const main = `import { mustache } from 'vite-plugin-typed-mustache/runtime'
export const page = mustache\`${'{{a}}'.repeat(100_001)}\``
  const printed = await build('rollup', testProject({ 'main.js': main }))
  expect(printed).toContain('main.js:2:500030  too_many_tags')
})

test('twice the heap has room for twice the tags', { timeout: TIMEOUT }, async () => {
  const printed = await build('rollup', pageProject('{{a}}'.repeat(200_001)), {}, 1024)
  expect(printed).toContain('1:1000001  too_many_tags: this heap has room for 200,000 tags')
})

test('TypeScript 5 checks 30,000 tags, and more are refused', { timeout: TIMEOUT }, async () => {
  const page = '{{! @model { a: string } }}' + '{{a}}'.repeat(29_999)
  const project = testProject({ 'page.mustache': page }, { typescript: 'typescript-5' })
  const check = () => node(project.root, heapOf(512), CLI, 'check')
  expect(await check()).toContain('0 errors in 1 template (1 with a model)')

  project.write({ 'page.mustache': page + '{{a}}' })
  await expect(check()).rejects.toThrow('too_many_tags: this heap has room for 30,000 tags')
})
