// The checker and the run time agree on which names are found.

import fc from 'fast-check'
import { interpret } from 'vite-plugin-typed-mustache/runtime'
import { beforeAll, expect, test } from 'vitest'
import { runs } from '../support/arbitraries.js'
import { nameCase } from '../support/name-arbitraries.js'
import { createProject } from '../support/project.js'
import { CLI, errorsIn, exec, tsconfig } from '../support/typescript.js'

/** The first line holds the model, the second the sections, and each later one a name. */
const FIRST_NAME_LINE = 3

// Drawn ahead, to share one run of the checker.
const cases = fc.sample(nameCase(), runs(300))
let verdicts

beforeAll(async () => {
  // Under `strict`, a name that is not found is an error on both sides. The formatter takes any value.
  const files = {
    'tsconfig.json': tsconfig({ skipLibCheck: true, exactOptionalPropertyTypes: false }),
    'mustache.config.json': '{ "strict": true, "formatter": "./format.ts" }',
    'format.ts': 'export default (value: unknown): string => typeof value',
  }
  for (const [index, { model, open, close, names }] of cases.entries()) {
    const tags = names.map((name) => `{{${name}}}`)
    files[`${index}.mustache`] = [`{{! @model ${model.text} }}`, open, ...tags, close].join('\n')
  }
  const project = createProject(files, { typescript: 'typescript' })
  const errors = errorsIn((await exec(project, CLI, 'check')).output)
  project.remove()

  const faulty = new Set(errors.map(({ file, position }) => `${file}:${parseInt(position)}`))
  verdicts = cases.flatMap(({ model, sections, open, close, names }, index) => {
    // Where no data gets inside the sections, rendering says nothing about a name.
    const reach = interpret(`${open}!${close}`)
    const values = model.values.filter((value) => reach(value))
    if (!values.length) return []
    const mayCombine = combinesFacts(model.text, sections, open)
    return names.map((name, line) => {
      const template = `${open}{{${name}}}${close}`
      const isAccepted = !faulty.has(`${index}.mustache:${FIRST_NAME_LINE + line}`)
      return {
        model: model.text,
        template,
        mayCombine,
        isAccepted,
        missedIn: findMiss(template, values),
      }
    })
  })
})

/**
 * Whether a name may be certain only by two facts together: the tests of two sections, or the member
 * of a union and the context that it pushes. The checker takes each fact by itself.
 */
function combinesFacts(model, sections, open) {
  if (sections > 1) return /[|?]|Partial/.test(model)
  const pushes = open.includes('#') && !open.includes('kind.')
  return pushes && model.includes('kind')
}

/** The first value on which the template's name is not found. */
function findMiss(template, values) {
  const page = interpret(template, { strict: true, formatter: (value) => typeof value })
  return values.find((value) => {
    try {
      page(value)
      return false
    } catch (error) {
      if (error.code !== 'value_missing') throw error
      return true
    }
  })
}

test('a name that the checker accepts is found in every value of the model', () => {
  const accepted = verdicts.filter(({ isAccepted }) => isAccepted)
  expect(accepted.filter(({ missedIn }) => missedIn)).toEqual([])
  expect(accepted.length).toBeGreaterThan(cases.length)
})

test('a name that is found in every value of the model is accepted', () => {
  const found = verdicts.filter(({ missedIn, mayCombine }) => !missedIn && !mayCombine)
  expect(found.filter(({ isAccepted }) => !isAccepted)).toEqual([])
  expect(found.length).toBeGreaterThan(cases.length / 2)
})

test('few names are rejected that may be certain only by two facts together', () => {
  const found = verdicts.filter(({ missedIn, mayCombine }) => !missedIn && mayCombine)
  const rejected = found.filter(({ isAccepted }) => !isAccepted)
  expect(rejected.length / found.length).toBeLessThan(0.1)
})
