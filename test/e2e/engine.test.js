import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { HOSTS, run, testProject } from '../support/bundlers.js'

// Both engines give one output, but only a compiled template is a function of its own on the stack.
const PROBE = `
import greeting from './greeting.mustache'
Error.stackTraceLimit = 50
const stack = greeting({ get name() { return new Error().stack } })
export const engine = /at (\\S+\\.)?_?greeting/.test(stack) ? 'compiler' : 'interpreter'
`
const files = { 'main.js': PROBE, 'greeting.mustache': '{{{name}}}' }

test.each(HOSTS)('%s: auto interprets only under the dev server', async (host) => {
  const { module } = await run(host, testProject(files))
  expect(module.engine).toBe(host.startsWith('dev') ? 'interpreter' : 'compiler')
})

test.each(HOSTS)('%s: the engine option overrides that', async (host) => {
  const engine = host.startsWith('dev') ? 'compiler' : 'interpreter'
  const { module } = await run(host, testProject(files), { options: { engine } })
  expect(module.engine).toBe(engine)
})

test('auto compiles under Vitest', async () => {
  const project = testProject(
    {
      ...files,
      'vite.config.js':
        "import mustache from 'vite-plugin-typed-mustache'\nexport default { plugins: [mustache()] }",
      'main.test.js':
        "import { engine } from './main.js'\ntest('probe', () => console.log(`engine=${engine}`))",
    },
    { vitest: 'vitest' },
  )
  const command = ['node_modules/vitest/vitest.mjs', 'run', '--globals', '--reporter=verbose']
  const { stdout } = await promisify(execFile)(process.execPath, command, { cwd: project.root })

  expect(stdout).toContain('engine=compiler')
})
