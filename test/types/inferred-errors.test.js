// What a call that lacks a key of an inferred model is told.

import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { median } from '../bench/measure.js'
import { testData } from '../support/test-data.js'
import { CLI, errorsIn, exec, MAPPER, TSC, tsconfig } from '../support/typescript.js'
import { typedProject } from './fixtures.js'

const OPTIONS = { skipLibCheck: true, allowArbitraryExtensions: true }

/** A module that calls each template with an empty model. */
const emptyCalls = (templates) =>
  templates.map((path, index) => `import t${index} from './${path}'\nt${index}({})\n`).join('')

/** Each error's message, without its position and frame. */
async function messages(project, ...command) {
  const errors = errorsIn((await exec(project, ...command)).output)
  return errors.map(({ text }) => text.replace(/^.*?TS\d+: |\n[ \d]* \|.*/g, '').trim())
}

test.each(['5.9', '7.0', '7.1'])(
  'check on %s tells templates of one name apart',
  async (version) => {
    const project = typedProject(
      {
        'tsconfig.json': tsconfig(OPTIONS),
        'a/index.mustache': '{{title}}',
        'b/index.mustache': '{{<frame}}{{$body}}{{title}}{{/body}}{{/frame}}',
        'b/frame.mustache': '\n {{site.name}}{{$body}}{{/body}}{{site.url}}',
        'main.ts': emptyCalls(['a/index.mustache', 'b/index.mustache']),
      },
      version,
    )
    const [first, second] = await messages(project, CLI, 'check')
    expect(first).toContain(`'IndexModel'.\n  "title" is printed at a/index.mustache:1:1.\n`)
    expect(second).toContain('"site" is printed at b/frame.mustache:2:2, and by 1 more tag.')
    expect(second).toContain('"title" is printed at b/index.mustache:1:20.')
  },
)

describe.skipIf(!testData('sets'))('on real templates (needs TEST_DATA_DIR)', () => {
  function realProject(rest) {
    const files = { 'petclinic/mustache.config.json': '{ "partialDirs": ["."] }' }
    for (const set of ['petclinic', 'sets']) {
      for (const name of fs.readdirSync(testData(set), { recursive: true }))
        if (/\.(mustache|json)$/.test(name))
          files[`${set}/${name}`] = fs.readFileSync(`${testData(set)}/${name}`)
    }
    const templates = Object.keys(files).filter((path) => path.endsWith('.mustache'))
    const config = tsconfig(OPTIONS, rest)
    return typedProject({ ...files, 'tsconfig.json': config, 'main.ts': emptyCalls(templates) })
  }

  function expectShort(found) {
    expect(found.length).toBeGreaterThan(50)
    // The longest lists five keys of about 40 characters each.
    expect(found.filter((text) => text.length > 300 || text.includes('Value<'))).toEqual([])
    expect(median(found.map((text) => text.length))).toBeLessThan(120)
  }

  test('the errors are short with declarations', async () => {
    const project = realProject()
    await exec(project, CLI, 'types')
    expectShort(await messages(project, TSC))
  })

  test('the errors are short with the content mapper', async () => {
    expectShort(await messages(realProject(MAPPER), TSC, '--runExternalCode'))
  })

  test('check has short lines, and names a tag in each error', async () => {
    const found = await messages(realProject(), CLI, 'check')
    expect(found.filter((text) => !/ is printed at \S+\.mustache:\d/.test(text))).toEqual([])
    expectShort(found.flatMap((text) => text.split('\n')))
  })
})
