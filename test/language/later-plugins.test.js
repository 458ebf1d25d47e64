// Plugins that run after ours see template text as code, and many of them only search it as text.

import { describe, expect, test } from 'vitest'
import { buildWithRollup, buildWithVite, runBundle } from '../support/engines.js'

const DEFINED = ['process.env.NODE_ENV', 'import.meta.env.MODE', '__APP_VERSION__']
const text = `${DEFINED.join(' ')} <!-- <script></script>`
const tags = DEFINED.map((name) => `{{${name}}}`).join('')

const files = {
  'page.mustache': `${text}\n {{>part}}\n${tags}`,
  'part.mustache': `${text}\n`,
  'entry.js': `export { default } from './page.mustache'\nexport const defined = [${DEFINED}]`,
}
const model = {
  process: { env: { NODE_ENV: 1 } },
  import: { meta: { env: { MODE: 2 } } },
  __APP_VERSION__: 3,
}

function expectReplacedOnlyInCode(exports) {
  expect(exports.defined).toEqual(['replaced', 'replaced', 'replaced'])
  expect(exports.default(model)).toBe(`${text}\n ${text}\n123`)
}

describe.each(['compiler', 'interpreter'])('under the %s, text and names survive', (engine) => {
  test("Vite's define", async () => {
    const define = Object.fromEntries(DEFINED.map((name) => [name, '"replaced"']))
    const { exports, code } = await runBundle(buildWithVite, files, { engine }, { define })
    expectReplacedOnlyInCode(exports)
    expect(code, 'can be inlined in a page').not.toMatch(/<\/script/i)
  })

  test('a Rollup plugin that replaces text', async () => {
    const replace = {
      name: 'replace',
      transform: (code) => DEFINED.reduce((all, name) => all.replaceAll(name, '"replaced"'), code),
    }
    const { exports, code } = await runBundle(
      buildWithRollup,
      files,
      { engine },
      { plugins: [replace] },
    )
    expectReplacedOnlyInCode(exports)
    expect(code, 'can be inlined in a page').not.toMatch(/<\/script|<!--/i)
  })
})
