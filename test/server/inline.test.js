import { pathToFileURL } from 'node:url'
import { bufferedOutput, write } from 'vite-plugin-typed-mustache/server'
import { describe, expect, test } from 'vitest'
import { BUNDLERS, failure, HOSTS, run, testProject } from '../support/bundlers.js'

const RUNTIME = "'vite-plugin-typed-mustache/runtime'"
const IMPORT = `import { mustache } from ${RUNTIME}\n`
const PARSER = 'section_unclosed'
const MODEL = { name: '<é', rows: [1, 2], low: '\ude00' }

// Each expression beside its output. `~` stands for a backtick.
const CASES = [
  ['mustache~Hi {{name}}~', 'Hi &lt;é'],
  ['renamed~{{#rows}}{{-index}}:{{.}} {{/rows}}~', '1:1 2:2 '],
  ['runtime.mustache~{{{name}}}~', '<é'],
  ['mustache$1~a name that bundlers make~', 'a name that bundlers make'],
  ['mustache~~', ''],
  ['mustache~\\~\\${a}\\\\\\n\\x41\\u{1F600}\\\n{{n\\u0061me}}~', '`${a}\\\nA😀&lt;é'],
  ['mustache~C:\\users\\new {{name}}~', 'C:\\users\\new &lt;é'],
  ['mustache~\\ufeffa;b~', '\ufeffa;b'],
  ['mustache~\\ud83d{{low}}~', '😀'],
  ['mustache~{{#rows}}\r\n{{.}}\r\n{{/rows}}\r\n~', '1\n2\n'],
  ['mustache~{{! @escape url }}{{=[ ]=}}[name]~', '%3C%C3%A9'],
  ['mustache~import.meta.env.MODE </script>~', 'import.meta.env.MODE </script>'],
  ['((mustache) => mustache~{{name}}~)((text) => () => text[0])', '{{name}}'],
  [
    '(() => { { const runtime = { mustache: (text) => () => text[0] }; return runtime.mustache~{{a~ } })()',
    '{{a',
  ],
]
const SCRIPT = `#!/usr/bin/env node
'use strict'
import { mustache, mustache as renamed, mustache as mustache$1 } from ${RUNTIME}
import * as runtime from ${RUNTIME}
import './comment.js'
const file = 0, template = 0, escapeHtml = 0, Object = 0, String = 0
const make = () => mustache\`a\`
export const isMadeOnce = make() === make()
export const templates = [${CASES.map(([code]) => code.replaceAll('~', '`')).join(',\n')}]`
const FILES = { 'main.js': SCRIPT, 'comment.js': `// See mustache in ${RUNTIME}.` }

function expectCases({ templates, isMadeOnce }) {
  const expected = CASES.map(([, output]) => output)
  expect(templates.map((template) => template(MODEL))).toEqual(expected)
  const written = (template) => `${Buffer.from(write(template, MODEL, bufferedOutput()).bytes())}`
  expect(templates.map(written)).toEqual(expected)
  expect(isMadeOnce).toBe(true)
}

const withoutPlugin = (files) => import(pathToFileURL(testProject(files).path('main.js')).href)

test.each(HOSTS)('%s compiles them', async (host) => {
  const options = { engine: 'interpreter', streaming: host === 'rollup' }
  const { module, code = '' } = await run(host, testProject(FILES), { options })
  expectCases(module)
  expect(module.templates[0].id).toBe('main.js')
  expect(code).not.toContain(PARSER)
})

test('without the plugin they give the same', async () => {
  expectCases(await withoutPlugin(FILES))
})

test('in a dependency they are interpreted', async () => {
  const project = testProject({
    'main.js': "export * from './node_modules/kit/index.js'",
    'node_modules/kit/index.js': `${IMPORT}export const hello = mustache\`Hi {{name}}\``,
  })
  const { module, code } = await run('rollup', project)
  expect(module.hello(MODEL)).toBe('Hi &lt;é')
  expect(code).toContain(PARSER)
})

test.each(['vite', 'rolldown', 'dev-ssr'])(
  '%s compiles them in TypeScript and JSX',
  async (host) => {
    const project = testProject({
      'main.js': "export * from './a.ts'\nexport * from './b.tsx'",
      'a.ts': `${IMPORT}type Tag = (text: TemplateStringsArray) => string
      export const cast = <T,>(model: T) => mustache<T>\`{{.}}\`(<T>model)
      export class Own {
        text: string
        constructor(private mustache: Tag) { this.text = mustache\`{{a\` }
      }`,
      'b.tsx': `/** @jsxRuntime classic */\n/** @jsx h */\n${IMPORT}const h = (...parts: unknown[]) => parts[2]
      export const view = <p>{mustache<{ n: number }>\`{{#n}}<{{n}}>{{/n}}\`({ n: 1 })}</p>`,
    })
    const { module, code = '' } = await run(host, project, { options: { check: false } })
    expect([module.cast('<'), new module.Own(String).text]).toEqual(['&lt;', '{{a'])
    expect(module.view).toEqual('<1>')
    expect(code).not.toContain(PARSER)
  },
)

test.each([...BUNDLERS, 'dev-client'])(
  '%s gives them partials, options and directives',
  async (host) => {
    const project = testProject({
      'main.js': `${IMPORT}export const templates = [
      mustache\`{{<frame}}{{$body}}{{>./parts/table#rows}}{{site}}{{/body}}{{/frame}}\`,
      mustache\`{{! @dynamicPartials ./parts/* }}{{>*which}}{{>main}}\`,
      mustache\`{{! @lambdas bold }}{{#bold}}{{name}}{{/bold}}\`,
    ]
    export const strict = mustache\`{{! @strict }}\\n{{none}}\``,
      'main.mustache': '!',
      'helpers.js': "export const site = 'site'",
      'parts/frame.mustache': '[{{$body}}{{/body}}]',
      'parts/table.mustache': 'x{{#rows}}{{name}} {{/rows}}',
    })
    const options = { partialDirs: ['parts'], helpers: './helpers.js', engine: 'interpreter' }
    const { templates, strict } = (await run(host, project, { options })).module
    const model = { name: 'a', which: 'frame', bold: (text) => `*${text}*` }
    expect(templates.map((template) => template(model))).toEqual(['[a site]', '[]!', '*a*'])
    expect(() => strict({})).toThrow('main.js:7:52  value_missing')
  },
)

describe('errors', () => {
  const withTemplate = (text) => ({
    'main.js': `${IMPORT}export default mustache\`${text}\``,
    'broken.mustache': '\n\n\n{{#row}}',
  })

  test.each([
    ['a ${1}', 'main.js:2:29  substitution_in_template'],
    ['\\n\\u{1F600}{{#a}}', `main.js:2:36  ${PARSER}`],
    ['\\users\\n\\n\\n{{#a}}', `main.js:2:37  ${PARSER}`],
    ['\r\n\r\n {{>none}}', 'main.js:4:2  partial_not_found'],
    ['{{#a}}{{/a}}{{>#a}}', 'main.js:2:37  partial_not_found'],
    ['{{>broken#row}}', `broken.mustache:4:1  ${PARSER}`],
  ])('%o is reported at %s', async (text, message) => {
    const { shown } = await failure('rollup', testProject(withTemplate(text)))
    expect(shown).toContain(message)
    expect(shown).not.toContain('main.js.mustache')
  })

  test('${} is one without the plugin too', async () => {
    await expect(withoutPlugin(withTemplate('${1}'))).rejects.toThrow('substitution_in_template')
  })
})
