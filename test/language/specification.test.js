import fs from 'node:fs'
import path from 'node:path'
import { runInNewContext } from 'node:vm'
import { beforeAll, describe, expect, test } from 'vitest'
import { everywhere, loadCases, renderCase } from '../support/engines.js'
import { testData } from '../support/test-data.js'

const folder = testData('mustache-spec')

const OPTIONS = {
  '~dynamic-names.json': { dynamicPartials: ['*.mustache'] },
  '~lambdas.json': { lambdas: true },
}

describe.skipIf(!folder)('the Mustache specification (needs TEST_DATA_DIR)', () => {
  const cases = folder ? readCases() : []
  let loadedCases

  beforeAll(async () => {
    loadedCases = await loadCases(cases)
  })

  test('has 194 cases', () => {
    expect(cases).toHaveLength(194)
  })

  for (const [index, { module, name, data, expected }] of cases.entries()) {
    test(`${module}: ${name}`, () => {
      const loaded = loadedCases[index]
      const outcomes = renderCase(loaded, () => JSON.parse(JSON.stringify(data), reviveLambda))
      expect(outcomes).toEqual(everywhere(loaded, { output: expected }))
    })
  }
})

function readCases() {
  const files = fs.readdirSync(folder).filter((file) => file.endsWith('.json'))
  return files.flatMap((file) =>
    JSON.parse(fs.readFileSync(path.join(folder, file), 'utf8')).tests.map((testCase) => ({
      ...testCase,
      module: path.basename(file, '.json'),
      options: { missingPartials: 'empty', ...OPTIONS[file] },
    })),
  )
}

/** One lambda counts its calls in a global variable, so each gets a realm of its own. */
function reviveLambda(_, value) {
  return value?.__tag__ === 'code' ? runInNewContext(`(${value.js})`) : value
}
