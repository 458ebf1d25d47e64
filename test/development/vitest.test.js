import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { entryFor, testProject } from '../support/bundlers.js'
import { node, userEnvironment } from '../support/commands.js'

const VITEST = 'node_modules/vitest/vitest.mjs'

/** A project whose one test writes what its templates render to `out/rendered`. */
function vitestProject() {
  const project = testProject(
    {
      'vite.config.js': `
        import mustache from 'vite-plugin-typed-mustache'
        export default {
          plugins: [mustache()],
          cacheDir: 'out/vite',
          server: { watch: { ignored: ['**/out/**'] } },
          test: { pool: 'threads', experimental: { fsModuleCache: true, fsModuleCachePath: 'out/cache' } },
        }`,
      'mustache.config.json':
        '{ "partialDirs": ["theme"], "dynamicPartials": ["cards/*.mustache"] }',
      'main.js': `${entryFor({ page: './page.mustache' })}
        import { mustache } from 'vite-plugin-typed-mustache/runtime'
        templates.inline = mustache\`{{>part}}\``,
      'page.mustache': '{{>logo.svg}} {{>part}} {{>*kind}} {{name}}',
      'logo.svg': 'logo',
      'part.mustache': 'plain',
      'cards/old.mustache': '',
      'out/rendered': '',
      'page.test.js': `
        import fs from 'node:fs'
        import { test } from 'vitest'
        import { templates } from './main.js'
        test('renders', () => {
          const texts = Object.values(templates).map((one) => one({ kind: 'new', name: '<' }))
          fs.writeFileSync('out/rendered', texts.join('|'))
        })`,
    },
    { vite: 'vite', vitest: 'vitest' },
  )
  return { ...project, rendered: () => project.read('out/rendered') }
}

test("Vitest's watch mode runs a test again with the new text", async () => {
  const project = vitestProject()
  const settings = { cwd: project.root, env: userEnvironment(), stdio: ['pipe', 'pipe', 'ignore'] }
  const child = spawn(process.execPath, [VITEST, '--watch'], settings)
  const closed = once(child, 'close')
  onTestFinished(() => child.kill() && closed)
  let printed = ''
  child.stdout.on('data', (text) => (printed += text))

  async function gives(text) {
    await expect.poll(project.rendered).toBe(text)
    await expect.poll(() => printed).toMatch(/for file changes/)
    printed = ''
  }
  await gives('logo plain  &lt;|plain')
  project.write({ 'logo.svg': 'LOGO' })
  await gives('LOGO plain  &lt;|plain')
  project.write({ 'theme/part.mustache': 'themed' })
  await gives('LOGO themed  &lt;|themed')
  project.write({ 'cards/new.mustache': 'card' })
  await gives('LOGO themed card &lt;|themed')
  fs.rmSync(project.path('theme/part.mustache'))
  await gives('LOGO plain card &lt;|plain')
  project.write({ 'mustache.config.json': '{ "dynamicPartials": ["cards/*"], "escape": "url" }' })
  await gives('LOGO plain card %3C|plain')
})

test("Vitest's fsModuleCache follows options, partials and new files", async () => {
  const project = vitestProject()
  await node(project.root, VITEST, 'run')
  expect(project.rendered()).toBe('logo plain  &lt;|plain')
  expect(fs.readdirSync(project.path('out/cache')).length).toBeGreaterThan(1)

  project.write({
    'logo.svg': 'LOGO',
    'theme/part.mustache': 'themed',
    'cards/new.mustache': 'card',
    'mustache.config.json':
      '{ "partialDirs": ["theme"], "dynamicPartials": ["cards/*.mustache"], "escape": "url" }',
  })
  await node(project.root, VITEST, 'run')
  expect(project.rendered()).toBe('LOGO themed card %3C|themed')
})
