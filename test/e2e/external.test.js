import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { build, BUNDLERS, run, testProject } from '../support/bundlers.js'
import { packageRoot } from '../support/project.js'

// The tests link this package, so the second pattern matches what the first would once it is installed.
const EXTERNALS = {
  node_modules: [/node_modules/, /dist[\\/]runtime/],
  'bare ids': [/^[^./]/],
  'bare ids, by a function': (id) => !id.startsWith('.') && !path.isAbsolute(id),
  'all but relative ids': (id, importer, isResolved) =>
    !!importer && !isResolved && !id.startsWith('.'),
}

const FILES = {
  'main.js': `
    import { mustache } from 'vite-plugin-typed-mustache/runtime'
    export { default as page } from './page.mustache'
    export const inline = mustache\`{{>./part}}\``,
  'page.mustache': '{{! @dynamicPartials ./cards/* }}{{>part}} {{>*kind}} {{>kit/menu}} {{site}}',
  'part.mustache': '<img src="./logo.png">',
  'logo.png': 'image',
  'cards/card.mustache': 'card',
  'helpers.js': "export const site = 'Acme'",
  'node_modules/kit/package.json': '{ "type": "module", "main": "index.js" }',
  'node_modules/kit/menu.mustache': 'menu',
  'node_modules/kit/index.js': "export { site } from './site.js'",
  'node_modules/kit/site.js': "export const site = 'Acme'",
}

/** That engine has no dynamic partials, and no partials in inline templates. */
const FOR_MUSTACHE_JS = {
  'main.js': FILES['main.js'].replace('{{>./part}}', '<img>'),
  'page.mustache': '{{>part}} card {{>kit/menu}} {{site}}',
}

const OPTIONS = {
  assets: { assets: true, helpers: './helpers.js' },
  reread: { reread: true, helpers: './helpers.js' },
  'helpers in a package': { helpers: 'kit' },
  'mustache.js': { engine: 'mustache.js', helpers: './helpers.js' },
}

function configFor(bundler, external, { reread }) {
  if (bundler !== 'vite') return { external }
  const output = { entryFileNames: 'bundle.mjs' }
  return { build: { ssr: !!reread, rolldownOptions: { external, output } } }
}

describe.each(BUNDLERS)('a library from %s', (bundler) => {
  describe.each(Object.entries(EXTERNALS))('with %s external', (_, external) => {
    test.each(Object.entries(OPTIONS))('runs elsewhere: %s', async (_, options) => {
      const project = testProject(FILES, { mustache: 'mustache' })
      if (options.engine) project.write(FOR_MUSTACHE_JS)
      const config = configFor(bundler, external, options)
      const { file, code } = await build(bundler, project, { options, config })

      const imports = Array.from(code.matchAll(/^import\b.*?['"](.*)['"]/gm), ([, id]) => id)
      expect(imports.filter((id) => !/^(node:.*|kit)$/.test(id))).toEqual([])
      // Rolldown names each module in a comment, by its path from the working directory.
      const statements = code.replace(/^\/\/.*/gm, '')
      expect(statements).not.toContain('virtual:')
      expect(statements).not.toContain(packageRoot)
      // To read a template again, `reread` has to know where it is.
      if (!options.reread) expect(statements).not.toContain(project.root)

      const elsewhere = testProject()
      fs.cpSync(path.dirname(file), elsewhere.root, { recursive: true })
      if (imports.includes('kit'))
        fs.renameSync(project.path('node_modules/kit'), elsewhere.path('node_modules/kit'))
      project.remove()
      const { page, inline } = await import(pathToFileURL(elsewhere.path('bundle.mjs')).href)
      expect(page({ kind: 'card' })).toMatch(/^<img src=".+"> card menu Acme$/)
      expect(inline({})).toMatch(/^<img/)
    })
  })

  test("leaves the user's own imports external", async () => {
    const own = "export * from 'kit'\nexport { write } from 'vite-plugin-typed-mustache/server'"
    const project = testProject({ ...FILES, 'main.js': `${FILES['main.js']}\n${own}` })
    const { code } = await build(bundler, project, { config: configFor(bundler, [/^[^./]/], {}) })
    expect(code).toMatch(/from ['"]kit['"]/)
    expect(code).toMatch(/from ['"]vite-plugin-typed-mustache\/server['"]/)
  })
})

test.each(['vite', 'rolldown'])(
  '%s finds a partial through an alias that is external',
  async (bundler) => {
    const project = testProject({ ...FILES, 'page.mustache': '{{>@/card}}' })
    const resolve = { alias: { '@': project.path('cards') } }
    const config = { ...configFor(bundler, [/^[^./]/], {}), resolve }
    expect((await run(bundler, project, { config })).module.page({})).toBe('card')
  },
)
