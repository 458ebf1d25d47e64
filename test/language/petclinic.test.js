// The templates of a real application, written for JMustache, built as they are.

import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { beforeAll, describe, expect, test } from 'vitest'
import { buildWithRollup, buildWithVite, runBundle } from '../support/engines.js'
import { menus, PAGES } from '../support/petclinic.js'
import { testData } from '../support/test-data.js'

const folder = testData('petclinic')

describe.skipIf(!folder)('Spring PetClinic (needs TEST_DATA_DIR)', () => {
  let names
  let bundles

  beforeAll(async () => {
    names = globSync('**/*.mustache', { cwd: folder }).map((file) => file.replace('.mustache', ''))
    const files = { 'entry.js': '' }
    for (const [index, name] of names.entries()) {
      files[`views/${name}.mustache`] = fs.readFileSync(path.join(folder, `${name}.mustache`))
      files['entry.js'] += `export { default as view${index} } from './views/${name}.mustache'\n`
    }
    const options = { partialDirs: ['views'] }
    bundles = [
      await runBundle(buildWithVite, files, options),
      await runBundle(buildWithRollup, files, options),
      await runBundle(buildWithVite, files, { ...options, engine: 'interpreter' }),
    ]
  })

  function render(name) {
    const model = { menus, ...PAGES[name].model }
    const [html, ...others] = bundles.map(({ exports }) =>
      exports[`view${names.indexOf(name)}`](model),
    )
    expect(others).toEqual([html, html])
    return html
  }

  test('each template has a model here', () => {
    expect(names.toSorted()).toEqual(Object.keys(PAGES).sort())
  })

  for (const [name, { has, lacks = [] }] of Object.entries(PAGES)) {
    test(name, () => {
      const html = render(name).replace(/\s+/g, ' ')
      const parts = name.endsWith('Field')
        ? has
        : [
            '<!doctype html>',
            'nav-link " href="/"',
            'nav-link active" href="/owners/find"',
            ...has,
            '</html>',
          ]
      let rest = html
      for (const part of parts) {
        expect(rest).toContain(part)
        rest = rest.slice(rest.indexOf(part) + part.length)
      }
      for (const part of [...lacks, '{{', '<html lang=']) expect(html).not.toContain(part)
      expect(html.includes('Empty body')).toBe(name === 'fragments/layout')
    })
  }

  test("a page's body is indented as the layout's block is", () => {
    expect(render('welcome')).toContain('Welcome</h2>\n      <div class="row">\n          <div')
  })
})
