import mustache from 'vite-plugin-typed-mustache'
import { expect, test } from 'vitest'
import { bundle } from '../bench/bundle.js'
import { gzipped } from '../bench/size-engines.js'
import { build, BUNDLERS, pageProject, testProject } from '../support/bundlers.js'
import { CLI, exec, TSC, tsconfig } from '../support/typescript.js'

const IMPORT = "import { render } from 'vite-plugin-typed-mustache/dom'\n"
const PAGE = "import page from './page.mustache'\n"
const RENDER = `${IMPORT}${PAGE}export default (root, model) => render(root, page, model)`
const INNER_HTML = `${PAGE}export default (root, model) => (root.innerHTML = page(model))`

const projectWith = (main) => pageProject('<h1>{{name}}</h1>', { 'main.js': main })
const minified = (main) => bundle(projectWith(main), [mustache()])

test('adds at most 4 kB gzipped, and nothing unless it is used', async () => {
  const without = await minified(INNER_HTML)
  expect(gzipped(await minified(RENDER)) - gzipped(without)).toBeLessThanOrEqual(4000)
  expect(without).not.toContain('isEqualNode')
  expect(await minified(IMPORT + INNER_HTML)).toBe(without)
})

test.each(BUNDLERS)('%s drops the code for hot updates', async (bundler) => {
  const { code, warnings } = await build(bundler, projectWith(RENDER))
  expect(code).toContain('isEqualNode')
  expect(code).not.toMatch(/renderOnUpdate|WeakRef|FinalizationRegistry|^import /m)
  expect(warnings).toEqual([])
})

test('can be imported where there is no DOM', async () => {
  expect(Object.keys(await import('vite-plugin-typed-mustache/dom'))).toEqual(['render'])
})

// Each mistake is marked with `@ts-expect-error`, which is itself an error if there is none.
const USES = `${IMPORT}${PAGE}
import { withContext, type Template } from 'vite-plugin-typed-mustache/runtime'
import fixed from './fixed.mustache'
import optional from './optional.mustache'
const root = document.body

render(root, page, { name: '', size: 'big' })
render(root.attachShadow({ mode: 'open' }), withContext(page, 1), { name: '' })
render(document.querySelector('svg')!, (count: number) => \`\${count}\`, 1)
render(root, fixed)
render(root, optional)
export const show = <Model>(template: Template<Model>, model: Model) => render(root, template, model)
// @ts-expect-error
render(root, page, { name: 1 })
// @ts-expect-error
render(root, page, { name: '', size: 'huge' })
// @ts-expect-error
render(root, page, { name: '', sise: 'big' })
// @ts-expect-error
render(root, page, undefined)
// @ts-expect-error
render(root, page)
// @ts-expect-error
render(document.querySelector('#app'), fixed)
// @ts-expect-error
render(root, fixed({}))
`

test.each(['typescript-5', 'typescript'])('%s checks the model', async (typescript) => {
  const project = testProject(
    {
      'tsconfig.json': tsconfig({
        allowArbitraryExtensions: true,
        lib: ['es2022', 'dom'],
        skipDefaultLibCheck: true,
      }),
      'main.ts': USES,
      'page.mustache': "{{! @model { name: string; size?: 'big' } }}{{name}}",
      'fixed.mustache': '<hr>',
      'optional.mustache': '{{! @model { note?: string } }}{{#note}}{{.}}{{/note}}',
    },
    { typescript },
  )
  await exec(project, CLI, 'types')
  expect(await exec(project, TSC)).toEqual({ status: 0, output: '' })
})
