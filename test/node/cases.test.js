// Runs test/cases under /register, in one process for each set of options.

import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { createProgram } from './program.js'

const subjects = import.meta.glob('../cases/*.js', { eager: true, import: 'default' })
const groups = new Map()
for (const [subject, cases] of Object.entries(subjects)) {
  const url = pathToFileURL(path.join(import.meta.dirname, subject)).href
  for (const [name, testCase] of Object.entries(cases)) {
    const key = JSON.stringify([testCase.options ?? {}, testCase.modules])
    groups.set(key, [...(groups.get(key) ?? []), { ...testCase, url, name }])
  }
}

/** A case's data may hold functions, so the program imports the case itself. */
const APP = `
import fs from 'node:fs'
import { withContext } from 'vite-plugin-typed-mustache/runtime'

async function outcomeOf({ url, name }, index) {
  const testCase = (await import(url)).default[name]
  const { file = 'page.mustache' } = testCase
  const data = 'data' in testCase ? testCase.data : {}
  let stage = 'buildError'
  try {
    let { default: template } = await import('./case-' + index + '/' + file)
    stage = 'error'
    if ('context' in testCase) template = withContext(template, testCase.context)
    return { expected: template(typeof data === 'function' ? data() : data) }
  } catch (error) {
    return { [stage]: error.message }
  }
}

const outcomes = []
for (const [index, one] of JSON.parse(fs.readFileSync('cases.json')).entries())
  outcomes.push(await outcomeOf(one, index))
fs.writeFileSync('outcomes.json', JSON.stringify(outcomes))
`

test.each([...groups.values()].map((cases) => [cases[0].options ?? {}, cases]))(
  'the cases with the options %j',
  async (options, cases) => {
    const listed = JSON.stringify(cases.map(({ url, name }) => ({ url, name })))
    const files = { ...cases[0].modules, 'app.js': APP, 'cases.json': listed }
    for (const [index, { template, file = 'page.mustache', partials = {} }] of cases.entries()) {
      for (const [name, text] of Object.entries(partials))
        files[`case-${index}/${name}.mustache`] = text
      files[`case-${index}/${file}`] = template
    }
    const program = createProgram(process.execPath, files, options)
    await program.start()

    const outcomes = JSON.parse(program.read('outcomes.json').replace(/case-\d+\//g, ''))
    for (const [index, testCase] of cases.entries()) {
      const field = ['error', 'buildError'].find((name) => testCase[name]) ?? 'expected'
      const outcome = outcomes[index]
      // A case gives only the start of an error's message.
      if (field !== 'expected') outcome[field] &&= outcome[field].slice(0, testCase[field].length)
      expect.soft(outcome, testCase.name).toEqual({ [field]: testCase[field] })
    }
  },
)
