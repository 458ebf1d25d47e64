import { expect, test } from 'vitest'
import { node } from '../../support/commands.js'
import { APP, RENDERED } from '../fixtures/app.js'
import { createPackedProject, linksToOurs } from '../packed.js'

const FILES = {
  ...APP,
  'vite.config.js': `
    import mustache from 'vite-plugin-typed-mustache'
    const projects = ['node', './like-jsdom.js'].map((environment) => ({
      extends: true,
      test: { name: environment, environment },
    }))
    export default { plugins: [mustache()], test: { projects } }`,
  'like-jsdom.js': `
    export default { name: 'like-jsdom', viteEnvironment: 'client', setup: () => ({ teardown() {} }) }`,
  'app.test.js': `
    import { expect, test } from 'vitest'
    import greeting from './src/greeting.mustache'
    import { render } from './src/render.js'
    test('renders', async () => expect(await render()).toEqual(${JSON.stringify(RENDERED)}))
    test('compiles', () => expect(String(greeting.render)).toContain('clicks'))`,
}

test('Vitest runs own and installed templates, compiled, as for Node and for a DOM', async () => {
  const project = createPackedProject(FILES, { links: linksToOurs('vite', 'vitest') })
  const output = await node(
    project.root,
    'node_modules/vitest/vitest.mjs',
    'run',
    '--reporter=json',
  )
  expect(JSON.parse(output)).toMatchObject({ numPassedTests: 4, numFailedTests: 0 })
})
