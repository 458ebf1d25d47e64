import { describe, expect, test } from 'vitest'
import { apps } from '../bench/growth-apps.js'
import { build, failure, run, testProject } from '../support/bundlers.js'

const fragments = apps['fragments of one file, as partials']

/** The characters that a build handles: the text of each module before and after it is compiled, and the bundle. */
async function charactersOf(files) {
  let modules = 0
  const counter = (order) => ({
    name: `count ${order}`,
    transform: {
      order,
      filter: { id: /\.mustache|virtual:/ },
      handler: (code) => void (modules += code.length),
    },
  })
  const plugins = [counter('pre'), counter('post')]
  const { code } = await build('vite', testProject(files), { plugins })
  return { modules, bundle: code.length }
}

test.each(Object.entries(apps))('%s: a build grows in step with its input', async (_, app) => {
  const small = await charactersOf(app(100))
  const large = await charactersOf(app(300))

  // Names get longer as the numbers in them do.
  expect(large.modules / small.modules).toBeLessThan(3.2)
  expect(large.bundle / small.bundle).toBeLessThan(3.2)
})

describe('a long file of fragments', () => {
  test("has another plugin's changes in every fragment", async () => {
    const rename = {
      name: 'rename',
      transform: {
        order: 'pre',
        filter: { id: /parts\.mustache/ },
        handler: (code) => code.replaceAll('h2', 'h3'),
      },
    }
    const { module } = await run('vite', testProject(fragments(100)), { plugins: [rename] })

    const ids = Array.from(module.default({}).matchAll(/<h3 id="part-(\d+)">/g), ([, id]) => +id)
    expect(ids).toEqual([...Array(100).keys()])
  })

  test.each([0, 99])('reports a fault in fragment %i at its line', async (index) => {
    const files = fragments(100)
    const id = `"part-${index}"`
    files['parts.mustache'] = files['parts.mustache'].replace(id, '{{>absent}}')
    const { shown } = await failure('vite', testProject(files))

    expect(shown).toContain('partial_not_found')
    expect(shown).toContain(`parts.mustache:${index * 6 + 2}:`)
  })

  test('keeps its text in a source map', async () => {
    const files = fragments(100)
    const { map } = await build('vite', testProject(files), { sourcemap: true })

    const texts = map.sourcesContent.filter((_, at) => map.sources[at].endsWith('parts.mustache'))
    expect(new Set(texts)).toEqual(new Set([files['parts.mustache']]))
  })
})
