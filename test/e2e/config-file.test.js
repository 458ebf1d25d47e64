import fs from 'node:fs'
import path from 'node:path'
import Ajv from 'ajv'
import { describe, expect, test } from 'vitest'
import { resolveOptions } from '../../dist/plugin/options/resolve.js'
import { RULES, validateOptions } from '../../dist/plugin/options/validate.js'
import { pageProject, run, testProject } from '../support/bundlers.js'
import { packageRoot } from '../support/project.js'

const optionsFrom = (text) => resolveOptions(testProject({ 'mustache.config.json': text }).root)
const readJson = (file) => JSON.parse(fs.readFileSync(path.join(packageRoot, file), 'utf8'))

test('a build takes comments, trailing commas and a byte-order mark', async () => {
  const config =
    '\ufeff// Plain text.\r\n{ /* a */ "escape": "none", "include": ["**/*.mustache",], }'
  const { module } = await run('rollup', pageProject('{{.}}', { 'mustache.config.json': config }))
  expect(module.page('<')).toBe('<')
})

test.each(['', ' \r\n', '\ufeff', '// Nothing yet.\n'])('%j sets no option', (text) => {
  expect(optionsFrom(text)).toMatchObject({ strict: false, include: '**/*.mustache' })
})

test.each([
  ['{\r\n  "strict": true\r\n  "check": false\r\n}', 'comma expected at line 3, column 3.'],
  ['\ufeff{ strict: true }', 'invalid symbol at line 1, column 3.'],
  ['{\n', 'close brace expected at line 2, column 1.'],
  ['null', 'the options must be an object.'],
])('%j is refused', (text, message) => {
  expect(() => optionsFrom(text)).toThrow(message)
})

describe('mustache.config.schema.json', () => {
  const schema = readJson('mustache.config.schema.json')
  const conforms = new Ajv({ keywords: ['allowComments', 'allowTrailingCommas'] }).compile(schema)

  function isValid(options) {
    try {
      return !!validateOptions(options, 'test')
    } catch {
      return false
    }
  }

  test('is published, and describes each option and no other', () => {
    expect(readJson('package.json').files).toContain('mustache.config.schema.json')
    const described = Object.keys(schema.properties).filter(
      (name) => schema.properties[name].description,
    )
    expect(described.sort()).toEqual(['$schema', ...Object.keys(RULES)].sort())
  })

  test.each(['$schema', 'unknown', ...Object.keys(RULES)])(
    'agrees with the validator on %s',
    (name) => {
      // Each word that either side quotes is tried as a value and as a key.
      const quoted = JSON.stringify(schema.properties[name] ?? {}) + RULES[name]?.expected
      const words = Array.from(quoted.matchAll(/"([\w.-]+)"/g), (match) => match[1])
      const simple = [null, true, false, 0, 1, -1, 1.5, '', 'word', './a.js', [], {}, ...words]
      const wrapped = (value) => [[value], ...['a', ...words].map((key) => ({ [key]: value }))]
      const values = [
        ...simple,
        ...simple.flatMap(wrapped),
        ...simple.map((value) => ({ a: [value] })),
      ]
      const disputed = values.filter(
        (value) => conforms({ [name]: value }) !== isValid({ [name]: value }),
      )
      expect(disputed).toEqual([])
    },
  )

  test('gives the real defaults', () => {
    const stated = Object.entries(schema.properties).filter(([, option]) => 'default' in option)
    expect(optionsFrom('')).toMatchObject(
      Object.fromEntries(stated.map(([name, option]) => [name, option.default])),
    )
  })
})
