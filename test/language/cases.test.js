// Runs every file in test/cases. Each exports cases by name: a `Case` of support/engines.js, its `data`,
// and one of `expected` (the output), `error` and `buildError` (how the message starts).

import { beforeAll, describe, expect, test } from 'vitest'
import { everywhere, loadCases, renderCase } from '../support/engines.js'

const subjects = import.meta.glob('../cases/*.js', { eager: true, import: 'default' })
const cases = Object.values(subjects).flatMap(Object.values)
let loadedCases

beforeAll(async () => {
  loadedCases = await loadCases(cases)
})

for (const [path, subject] of Object.entries(subjects)) {
  describe(/([^/]+)\.js$/.exec(path)[1], () => {
    for (const [name, testCase] of Object.entries(subject)) test(name, () => check(testCase))
  })
}

function check(testCase) {
  const loaded = loadedCases[cases.indexOf(testCase)]
  const outcomes = renderCase(loaded, 'data' in testCase ? testCase.data : {})
  const start = testCase.error ?? testCase.buildError
  if (start) {
    const [first] = Object.values(outcomes)
    expect({ ...first, error: first.error?.slice(0, start.length) }).toEqual({ error: start })
    expect(outcomes).toEqual(everywhere(loaded, first))
  } else {
    expect(outcomes).toEqual(everywhere(loaded, { output: testCase.expected }))
  }
  for (const { template } of Object.values(loaded)) {
    expect(template === undefined, 'fails before any render').toBe('buildError' in testCase)
    if (testCase.contentType) expect(template.contentType).toBe(testCase.contentType)
  }
}
