import { beforeAll, describe, expect, test } from 'vitest'
import { interpret } from 'vite-plugin-typed-mustache/runtime'
import { testProject } from '../support/bundlers.js'
import {
  BUILD_ENGINES,
  buildWithVite,
  everywhere,
  loadCases,
  renderCase,
  runBundle,
} from '../support/engines.js'
import { CASES } from './cases.js'

const CONTEXTUAL = { escape: 'contextual' }

describe.each([
  ['the option', BUILD_ENGINES, CONTEXTUAL, ''],
  ['the directive', ['Vite build'], {}, '{{! @escape contextual }}'],
])('under %s', (_, engines, options, directive) => {
  let loaded
  beforeAll(async () => {
    const cases = Object.values(CASES).map(([template, , output, partials]) => ({
      template: template + directive,
      partials,
      options,
      buildError: output[0] === '!' || undefined,
    }))
    loaded = await loadCases(cases, engines)
  })

  for (const [index, [name, [, data, output]]] of Object.entries(CASES).entries()) {
    test(name, () => {
      const outcome =
        output[0] === '!' ? { error: expect.stringContaining(output.slice(1)) } : { output }
      expect(renderCase(loaded[index], data)).toEqual(everywhere(loaded[index], outcome))
    })
  }
})

const build = (files, options) =>
  runBundle(
    buildWithVite,
    {
      ...files,
      'entry.js': files['entry.js'] ?? `export { default } from './${Object.keys(files)[0]}'`,
    },
    options,
  )
const render = async (files, options, data) => (await build(files, options)).exports.default(data)
const LINK = '<a href="{{v}}">'
const v = 'javascript:"'

test('a template with values only in text and plain attributes costs nothing', async () => {
  const files = {
    'page.mustache': '<p class="{{a}}">{{#l}}<a href="/x/{{b}}">{{>row}}</a>{{/l}}',
    'row.mustache': '{{c}}',
  }
  expect((await build(files, CONTEXTUAL)).code).toBe((await build(files, {})).code)
})

test('the option leaves other formats to their file names, with their partials', async () => {
  const files = { 'a.json.mustache': `${LINK}{{>row}}`, 'row.mustache': LINK }
  expect(await render(files, CONTEXTUAL, { v })).toBe('<a href="javascript:\\"">'.repeat(2))
})

test.each(['page.mustache', 'page.txt.mustache'])(
  'a partial may ask for it under %s',
  async (page) => {
    const files = { [page]: '{{>row}}', 'row.mustache': `{{! @escape contextual }}${LINK}` }
    expect(await render(files, {}, { v })).toBe('<a href="about:invalid">')
  },
)

test('such a partial is placed by an includer that does not ask for it', async () => {
  const files = {
    'page.mustache': '<a href="{{>url}}">',
    'url.mustache': '{{! @escape contextual }}{{v}}',
  }
  expect(await render(files, {}, { v })).toBe('<a href="about:invalid">')
})

test('it works with minify, in an inline template and in an exported fragment', async () => {
  const files = {
    'page.mustache': `{{! @fragments row }}{{#row}}<p>   ${LINK}{{/row}}`,
    'entry.js': `import { mustache } from 'vite-plugin-typed-mustache/runtime'
      import { row } from './page.mustache'
      export default (model) => row(model) + mustache\`${LINK}\`(model)`,
  }
  const link = '<a href="about:invalid">'
  expect(await render(files, { ...CONTEXTUAL, minify: true }, { v })).toBe(`<p> ${link}${link}`)
})

test.each([
  [CONTEXTUAL, ''],
  [{}, '{{! @escape contextual }}'],
])('mustache.js and interpret() refuse it: %j %s', async (options, text) => {
  expect(() => interpret(text, options)).toThrow('contextual_unsupported: interpret()')
  const project = testProject(
    { 'page.mustache': text, 'entry.js': "import './page.mustache'" },
    { mustache: 'mustache' },
  )
  const building = buildWithVite(project, { ...options, engine: 'mustache.js' })
  await expect(building).rejects.toThrow('contextual_unsupported: mustache.js')
})
