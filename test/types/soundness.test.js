import fc from 'fast-check'
import { interpret } from 'vite-plugin-typed-mustache/runtime'
import { beforeAll, expect, test } from 'vitest'
import { runs } from '../support/arbitraries.js'
import { createProject } from '../support/project.js'
import { typedCase } from '../support/typed-arbitraries.js'
import { CLI, errorsIn, exec, tsconfig } from '../support/typescript.js'

// Drawn ahead, to share one run of the checker.
const cases = fc.sample(typedCase(), runs(600))
let errors
let accepted
let rejected

beforeAll(async () => {
  const project = createProject(
    {
      'tsconfig.json': tsconfig({ skipLibCheck: true }),
      'mustache.config.json': '{ "strict": true }',
    },
    { typescript: 'typescript' },
  )
  for (const [index, { files }] of cases.entries()) {
    for (const [name, text] of Object.entries(files)) project.write({ [`${index}/${name}`]: text })
  }
  errors = errorsIn((await exec(project, CLI, 'check')).output)
  project.remove()
  const faulty = new Set(errors.map(({ file }) => Number.parseInt(file)))
  accepted = cases.filter((_, index) => !faulty.has(index))
  rejected = cases.filter((_, index) => faulty.has(index))
})

/** Renders data of the model's type. Printing an object is a failure too. */
function rendersAnyData({ files, data }) {
  const page = interpret(files['page.mustache'], {
    strict: true,
    partials: (name) => files[`${name}.mustache`],
    formatter(value, path) {
      if (Object(value) === value) throw new Error(`{{${path}}} printed an object.`)
      return String(value)
    },
  })
  return fc.check(
    fc.property(data, (model) => void page(model)),
    { seed: runs(1).seed, numRuns: 50, endOnFailure: true },
  )
}

test('a template that is accepted under strict renders any data of its type', () => {
  const failures = accepted.flatMap((one) => {
    const { failed, counterexample, errorInstance } = rendersAnyData(one)
    return failed
      ? { ...one.files, data: fc.stringify(counterexample[0]), error: errorInstance.message }
      : []
  })
  expect(failures).toEqual([])
  expect(accepted.length / cases.length).toBeGreaterThan(0.25)
})

test('many are rejected, and would have thrown', () => {
  const throwing = rejected.filter((one) => rendersAnyData(one).failed)
  expect(throwing.length / cases.length).toBeGreaterThan(0.2)
})

test('each error is about the template', () => {
  expect(errors.filter(({ code }) => code.startsWith('TS'))).toEqual([])
})
