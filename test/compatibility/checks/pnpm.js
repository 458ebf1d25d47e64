import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { node, nodeOutput, startServer, VITE } from '../../support/commands.js'
import { browser } from '../browser.js'
import { packageIn } from '../fixtures/dependencies.js'
import { SSR_ROUTE } from '../fixtures/ssr-route.js'
import { createBareProject, NAME, packed } from '../packed.js'
import { ours, tool } from '../tools.js'

const RENDERED = '<main><p>Ada</p><nav>Ada</nav></main><div><h2>Hi</h2></div>'

const manifest = (name, fields) => JSON.stringify({ name, type: 'module', ...fields })
const linkTo = (folder) => `link:${folder.replaceAll(path.sep, '/')}`

/** Only `app` has the plugin, and only `ui` has `cards`. */
const FILES = {
  'packages/ui/package.json': manifest('ui', {
    main: 'index.js',
    dependencies: { cards: 'file:../../cards' },
  }),
  'packages/ui/index.js':
    "export { card } from 'cards'\nexport { default as panel } from './panel.mustache'",
  'packages/ui/panel.mustache': '<p>{{name}}</p>',
  'packages/ui/menu.mustache': '<nav>{{name}}</nav>',
  'packages/app/page.mustache': '<main>{{{panel}}}{{>ui/menu}}</main>',
  'packages/app/render.js': `
    import { card, panel } from 'ui'
    import page from './page.mustache'
    export default () => page({ name: 'Ada', panel: panel({ name: 'Ada' }) }) + card({ heading: 'Hi' })`,
  'packages/app/index.html': `
    <link rel="icon" href="data:,">
    <script type="module">import render from './render.js'; window.rendered = render()</script>`,
  'packages/app/vite.config.js': `
    import mustache from 'vite-plugin-typed-mustache'
    import { ssrRoute } from './ssr-route.js'
    export default { plugins: [mustache(), ssrRoute('/render.js')] }`,
  'packages/app/ssr-route.js': SSR_ROUTE,
}

describe('a pnpm workspace', () => {
  let workspace, app

  beforeAll(async () => {
    // Our own dependencies come from npm's install, so that pnpm needs no registry.
    const { dependencies } = JSON.parse(packed.project.read(`node_modules/${NAME}/package.json`))
    const installed = (name) => [name, linkTo(packed.project.path(`node_modules/${name}`))]
    const overrides = Object.fromEntries(Object.keys(dependencies).map(installed))
    const settings = {
      packages: ['packages/*'],
      overrides,
      storeDir: '.store',
      updateNotifier: false,
    }
    workspace = createBareProject({
      ...FILES,
      ...packageIn('.', 'cards'),
      'pnpm-workspace.yaml': JSON.stringify(settings),
      'packages/app/package.json': manifest('app', {
        dependencies: { ui: 'workspace:*' },
        devDependencies: { [NAME]: `file:${packed.tarball}`, vite: linkTo(ours('vite')) },
      }),
    })
    app = workspace.path('packages/app')
    await node(
      workspace.root,
      tool('pnpm/bin/pnpm.cjs'),
      'install',
      '--offline',
      '--no-frozen-lockfile',
    )
    expect(fs.realpathSync(path.join(app, 'node_modules', NAME))).toContain('.pnpm')
  })

  test('is served, and follows an edit in a linked package', async () => {
    const server = await startServer(app, VITE, '--host', '127.0.0.1', '--port', '0')
    onTestFinished(server.stop)
    const { page, errors } = await browser.open(server.url)
    const rendered = () => errors[0] ?? page.evaluate('window.rendered').catch(() => 'reloading')
    const onServer = async () => (await fetch(new URL('/ssr', server.url))).text()
    await expect.poll(rendered).toBe(RENDERED)
    expect(await onServer()).toBe(RENDERED)
    expect(server.output()).not.toMatch(/optimized|reload|warn|error/i)

    onTestFinished(() =>
      workspace.write({ 'packages/ui/menu.mustache': FILES['packages/ui/menu.mustache'] }),
    )
    workspace.write({ 'packages/ui/menu.mustache': 'edited' })
    await expect.poll(rendered).toContain('edited')
    await expect.poll(onServer).toContain('edited')
  })

  test('is built', async () => {
    expect(await nodeOutput(app, VITE, 'build', '--ssr', 'render.js', '--logLevel', 'warn')).toBe(
      '',
    )
    const code = "import('./dist/render.js').then((built) => console.log(built.default()))"
    expect(await node(app, '--eval', code)).toBe(`${RENDERED}\n`)
  })
})
