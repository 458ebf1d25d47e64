import { beforeAll, describe, expect, test } from 'vitest'
import { node } from '../../support/commands.js'
import { ON_WINDOWS } from '../fixtures/windows.js'
import { createPackedProject } from '../packed.js'

const RUNTIME = 'node_modules/vite-plugin-typed-mustache/dist/runtime'

describe.each([
  ['a drive', 'C:/My größe'],
  ['a network share', '//host/share/My größe'],
])('with Windows paths on %s', (_, root) => {
  let seen
  beforeAll(async () => {
    const project = createPackedProject(ON_WINDOWS)
    seen = JSON.parse(await node(project.root, 'simulate.js', root.replaceAll('/', '\\')))
  })

  test('imports partials, helpers and the runtime by paths with forward slashes', () => {
    expect(Array.from(seen.code.matchAll(/from '(.*)'/g), ([, id]) => id).sort()).toEqual([
      `${root}/helpers.js`,
      `${root}/${RUNTIME}/generated.js`,
      `${root}/partials/header.mustache?mustache=partial`,
      `${root}/src/icons/logo.svg.mustache?mustache=partial&disguised`,
      `${root}/up.mustache?mustache=partial`,
    ])
  })

  test('names a template from the root, in its id and in errors', () => {
    expect(seen.code).toContain("id: 'src/page.mustache'")
    expect(seen.error).toMatch(/^src\/broken\.mustache:1:1/)
    expect(seen.error).toContain('partials/absent.mustache, src/absent.mustache')
  })

  test('resolves and loads a partial', () => {
    expect(seen.partial).toEqual({
      id: `${root}/partials/header.mustache`,
      text: 'header',
    })
  })

  test('knows its own runtime by an id with backslashes', () => {
    expect(seen.onUpdate).toContain('__NO_SIDE_EFFECTS__')
    expect(seen.builtin).toMatchObject({ id: 'node:fs', external: true })
  })

  test('finds the packages that import templates', () => {
    expect(seen.noExternal).toEqual(['cards', 'deck', 'table'])
  })
})
