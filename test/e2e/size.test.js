import { describe, expect, test } from 'vitest'
import { hoganSize, ourSize } from '../bench/size-engines.js'
import { realSets, small, smallWithPartial } from '../bench/size-samples.js'

describe.each([
  ['a heading and a list', 1000, small],
  ['a heading and a list with an indented partial', 1100, smallWithPartial],
])('%s', (_, limit, sample) => {
  test(`take at most ${limit} bytes with their runtime`, async () => {
    expect(await ourSize(sample)).toBeLessThanOrEqual(limit)
  })

  test('are no larger with minify', () => expectNoLargerWithMinify(sample))
})

test('a transform adds at most 150 bytes to a section, and nothing if no tag uses it', async () => {
  const plain = await ourSize(small)
  expect((await ourSize(small, { transforms: ['rows'] })) - plain).toBeLessThanOrEqual(150)
  expect(await ourSize(small, { transforms: ['t'] })).toBe(plain)
})

describe.each(Object.entries(realSets))('%s', (_, sample) => {
  test.skipIf(!sample)('takes at most 0.9 times the bytes of precompiled Hogan', async () => {
    expect((await ourSize(sample)) / (await hoganSize(sample))).toBeLessThanOrEqual(0.9)
  })

  test.skipIf(!sample)('is no larger with minify', () => expectNoLargerWithMinify(sample))
})

async function expectNoLargerWithMinify(sample) {
  expect(await ourSize(sample, { minify: true })).toBeLessThanOrEqual(await ourSize(sample))
}
