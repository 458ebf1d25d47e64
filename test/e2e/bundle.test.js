import { SourceMap } from 'node:module'
import { describe, expect, onTestFinished, test } from 'vitest'
import { BUNDLERS, HOSTS, build, pageProject, run, startDevServer } from '../support/bundlers.js'
import { packageRoot } from '../support/project.js'

const PAGE = `{{<layout}}{{$body}}
{{#rows}}{{-index}} {{a.b}} {{{c}}} {{@root.d}}{{>*kind}}{{/rows}}{{^rows}}none{{/rows}}
{{/body}}{{/layout}}{{! @dynamicPartials ./layout.mustache }}{{! @strict }}`
const LAYOUT = { 'layout.mustache': '<main>\n  {{$body}}{{/body}}\n</main>' }

/** Only the parser can throw this. */
const PARSER = 'tag_unclosed'
const EVAL = /\beval\b|\bFunction\s*\(/

describe.each(BUNDLERS)('%s', (bundler) => {
  test('a bundle without lambdas holds no parser, no eval and no import', async () => {
    const { code, warnings } = await build(bundler, pageProject(PAGE, LAYOUT))

    expect(code).not.toContain(PARSER)
    expect(code).not.toMatch(EVAL)
    expect(code).not.toMatch(/^import\b/m)
    expect(warnings).toEqual([])
  })

  test('a bundle that calls onUpdate holds nothing of development', async () => {
    const project = pageProject(`{{! a private remark }}${PAGE}`, {
      ...LAYOUT,
      'main.js': `import { onUpdate } from 'vite-plugin-typed-mustache/runtime'
import page from './page.mustache'
onUpdate(page, () => console.log('the callback'))
export default page`,
    })
    const { code } = await build(bundler, project)

    expect(code).toContain('<main>')
    expect(code).not.toMatch(/onUpdate|the callback|listeners|import\.meta|hotPa|Rereader|node:/)
    expect(code).not.toMatch(/interpret|private remark|@strict/)
    // Rolldown names each module in a comment, by its path from the root.
    const statements = code.replace(/^\/\/(#region)? \.\.\/.*/gm, '')
    for (const absent of [PARSER, project.root, packageRoot])
      expect(statements).not.toContain(absent)
  })

  test('lambdas bring the parser, but still no eval', async () => {
    const { code, warnings } = await build(bundler, pageProject(PAGE, LAYOUT), {
      options: { lambdas: ['c'] },
    })

    expect(code).toContain(PARSER)
    expect(code).not.toMatch(EVAL)
    expect(warnings).toEqual([])
  })

  test('a template that nothing uses leaves the bundle', async () => {
    const project = pageProject('the unused page {{>part}}', {
      'main.js': "import page from './page.mustache'\nexport const kept = 1",
      'part.mustache': 'the unused\npartial {{a}}',
    })
    expect((await build(bundler, project)).code).not.toContain('the unused')
  })

  test("the user's sourcemapPathTransform gets the files' own names", async () => {
    const project = pageProject('{{>logo.svg}}', { 'logo.svg': '{{a}}' })
    const sourcemapPathTransform = (source) => `app:${source.split('/').at(-1)}`
    const plugins = [
      {
        name: 'paths',
        outputOptions: {
          order: 'pre',
          handler: (output) => ({ ...output, sourcemapPathTransform }),
        },
      },
    ]
    const { map } = await build(bundler, project, { sourcemap: true, plugins })

    expect(map.sources).toEqual(expect.arrayContaining(['app:page.mustache', 'app:logo.svg']))
  })

  test('the source map points at each tag', async () => {
    const project = pageProject(
      '<ul>\r\n  {{#rows}}\r\n  <li>{{first}} {{second}}{{>part}}\r\n{{/rows}}',
      {
        'part.mustache': '\ufeff\n\n   {{third}}',
      },
    )
    const { code, map } = await build(bundler, project, { sourcemap: true })

    expect(['rows', 'first', 'second', 'third'].map((key) => originOf(key, code, map))).toEqual([
      'page.mustache:2:3',
      'page.mustache:3:7',
      'page.mustache:3:17',
      'part.mustache:3:4',
    ])
    expect(map.sourcesContent).toContain('\n\n   {{third}}')
  })
})

test('the dev server maps a compiled template to its tags', async () => {
  const dev = await startDevServer(pageProject('\n {{first}}'), { options: { engine: 'compiler' } })
  onTestFinished(dev.close)
  const { code, map } = await dev.server.environments.client.transformRequest('/page.mustache')

  expect(originOf('first', code, map)).toBe('page.mustache:2:2')
})

test.each(HOSTS)('%s finds the runtime entry point with no other plugin', async (host) => {
  const project = pageProject('{{@context.user}}', {
    'main.js': `import { interpret, withContext } from 'vite-plugin-typed-mustache/runtime'
import page from './page.mustache'
export const texts = [withContext(page, { user: 'Ada' })({}), interpret('{{.}}!')('hi')]`,
  })
  const { module, code = '', warnings } = await run(host, project)

  expect(module.texts).toEqual(['Ada', 'hi!'])
  expect(code).not.toMatch(/^import\b/m)
  expect(warnings).toEqual([])
})

/** Where the code that names `key` came from. */
function originOf(key, code, map) {
  const before = code.slice(0, code.search(new RegExp(`['"]${key}['"]`))).split('\n')
  const entry = new SourceMap(map).findEntry(before.length - 1, before.at(-1).length)
  return `${entry.originalSource.split('/').at(-1)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
}
