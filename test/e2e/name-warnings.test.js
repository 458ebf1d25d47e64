import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { findAllWarnings } from '../../dist/plugin/warnings/warnings.js'
import { HOSTS, pageProject, run } from '../support/bundlers.js'
import { createGraph } from '../support/graph.js'
import { testData } from '../support/test-data.js'
import { CLI, exec } from '../support/typescript.js'
import { warningsFor } from '../support/warnings.js'
import { typedProject } from '../types/fixtures.js'

const warningsOf = (page, files) =>
  warningsFor({ ...files, 'page.mustache': page }, { check: false })

describe("another language's syntax", () => {
  test.each([
    ['{{cost | round}}', 'a filter'],
    ['{{{cost|round:2}}}', 'a filter'],
    ['{{list[0]}}', 'Write "list.0".'],
    ["{{#a['b'][1].c}}{{/a['b'][1].c}}", 'Write "a.b.1.c".'],
    ['{{list.[0]}}', 'Write "list.0".'],
    ['{{list[i]}}', 'a computed index'],
    ['{{format date}}', 'a tag with arguments'],
    ['{{formatDate day}}', 'a tag with arguments'],
    ['{{ago post.date}}', 'a tag with arguments'],
    ["{{resolve-from-root 'a.css'}}", 'a tag with arguments'],
    ['{{~x~}}', 'Write "x".'],
    ['{{- x -}}', 'Write "x".'],
    ['{{f(x)}}', 'a call with arguments'],
    ['{{name.trim()}}', 'Write "name.trim".'],
    ['{{a?.b}}', 'Write "a.b".'],
    ['{{#!x}}{{/!x}}', 'Write {{^x}}…{{/x}}.'],
    ['{{#if x}}{{/if x}}', 'Write {{#x}}…{{/x}}.'],
    ['{{^a == b}}{{/a == b}}', 'an expression'],
    ['{{a || b}}', 'an expression'],
    ['{{a ? b : c}}', 'an expression'],
    ['{{@index + 1}}', 'an expression'],
    ['{{"text"}}', 'a string'],
    ['{{.Name}}', 'Write "Name".'],
  ])('%s gets a warning', async (page, advice) => {
    expect(await warningsOf(page)).toEqual([expect.stringContaining(advice)])
  })

  test('ordinary keys get none', async () => {
    const keys = `First Name,unit price,date of birth,Price (USD),Weight(kg),Size [cm],Address - Line 1,Q&A
Terms & Conditions,ok?,it's,-first,a.-last,@index,og:title,km/h,% done,c++,größe.名,.,list.0,No. of items`
    const page = keys.split(/[,\n]/).map((key) => `{{${key}}}`)
    expect(await warningsOf(page.join(''))).toEqual([])
  })

  test('@literalKeys says that the keys are meant', async () => {
    const page = '{{! @literalKeys }}{{#o}}{{a | b}} {{@key}}{{/o}}'
    const { module, warnings } = await run('rollup', pageProject(page))
    expect(module.page({ o: {}, 'a | b': 1, '@key': 2 })).toBe('1 2')
    expect(warnings).toEqual([])
  })
})

describe('@key', () => {
  const inLoop = (body) => `{{#o.@entries}}${body}{{/o.@entries}}`
  const ROW = { 'row.mustache': '{{@key}}' }
  const LAYOUT = { 'layout.mustache': `${inLoop('{{$row}}{{/row}}')}{{$foot}}{{/foot}}` }
  const MIDDLE = { 'middle.mustache': '{{<layout}}{{$row}}{{$cell}}{{/cell}}{{/row}}{{/layout}}' }

  test.each([
    ['{{#o}}{{@key}}={{.}}{{/o}}', {}],
    ['{{^o.@entries}}{{@key}}{{/o.@entries}}', {}],
    [`${inLoop('')}{{>row}}`, ROW],
    ['{{<layout}}{{$foot}}{{@key}}{{/foot}}{{/layout}}', LAYOUT],
  ])('%s leads to @entries', async (page, files) => {
    expect(await warningsOf(page, files)).toEqual([
      expect.stringMatching(/key_outside_entries: .*{{#object.@entries}}/),
    ])
  })

  test.each([
    ['{{#@entries}}{{#list}}{{@key}}{{/list}}{{/@entries}}', {}],
    [inLoop('{{>outer}}'), { ...ROW, 'outer.mustache': '{{>row}}{{#more}}{{>outer}}{{/more}}' }],
    [`{{! @dynamicPartials ./row.* }}${inLoop('{{>*kind}}')}`, ROW],
    [inLoop('{{>table#row}}'), { 'table.mustache': '{{#row}}{{@key}}{{/row}}' }],
    ['{{<layout}}{{$row}}{{@key}}{{>row}}{{/row}}{{/layout}}', { ...ROW, ...LAYOUT }],
    ['{{<middle}}{{$cell}}{{@key}}{{/cell}}{{/middle}}', { ...LAYOUT, ...MIDDLE }],
  ])('%s gets no warning', async (page, files) => {
    expect(await warningsOf(page, files)).toEqual([])
  })

  test.each([
    [
      'an inline template',
      {
        'main.js': `import { mustache } from 'vite-plugin-typed-mustache/runtime'\nexport const page = mustache\`${inLoop('{{>row}}')}\``,
        ...ROW,
      },
    ],
    [
      'a package',
      {
        'page.mustache': inLoop('{{>kit/row}}'),
        'node_modules/kit/package.json': '{}',
        'node_modules/kit/row.mustache': '{{@key}}',
      },
    ],
  ])('a loop counts with %s', async (_, files) => {
    const { module, warnings } = await run('rollup', pageProject('', files))
    expect(module.page({ o: { a: 1 } })).toBe('a')
    expect(warnings).toEqual([])
  })
})

const MISTAKES = '{{! @dynamicPartials ./gone/*.mustache }}\n{{list[0]}}\n{{@key}}'
const CONFIG = {
  'mustache.config.json':
    '{ "include": ["**/*.mustache", "views/*.html"], "dynamicPartials": ["cards/*"] }',
}
const SHOWN = [
  '"cards/*" in the',
  '"views/*.html" in the',
  'foreign_syntax:',
  'glob_unmatched:',
  'key_outside_entries:',
]
const timesShown = (output) => SHOWN.map((text) => output.split(text).length - 1)

test.each(HOSTS)('%s shows each warning once', async (host) => {
  const { warnings } = await run(host, pageProject(MISTAKES, CONFIG))
  expect(timesShown(warnings.join('\n'))).toEqual([1, 1, 1, 1, 1])
})

test('check shows each warning once', async () => {
  const project = typedProject({ ...CONFIG, 'page.mustache': MISTAKES })
  const { status, output } = await exec(project, CLI, 'check')
  expect(timesShown(output)).toEqual([1, 1, 1, 1, 1])
  expect(status).toBe(0)
})

test('under @model the checker judges, and gives the same advice', async () => {
  const project = typedProject({
    'meant.mustache': "{{! @model { 'a | b': string, '@key': string } }}{{a | b}}{{@key}}{{>part}}",
    'part.mustache': '{{a | b}}{{@key}}',
    'wrong.mustache':
      '{{! @model { l: string[], a: { b: string } } }}{{l[0]}}{{a?.b}}{{@key}}{{>other}}',
    'other.mustache': '{{x?.y}}',
  })
  const { output } = await exec(project, CLI, 'check')
  expect(output).not.toMatch(/warning|meant\.mustache/)
  for (const advice of ['Write "l.0"', 'Write "a.b"', '{{#object.@entries}}', 'Write "x.y"'])
    expect(output).toContain(advice)
})

describe.skipIf(!testData('sets'))('the public sets get no warning about a name', () => {
  async function nameWarningsIn(files) {
    const { load } = createGraph(files)
    const names = Object.keys(files).filter((name) => name.endsWith('.mustache'))
    expect(names.length).toBeGreaterThan(0)
    const templates = await Promise.all(names.map((name) => load(name)))
    // A template whose partial is missing still has names to judge.
    const warnings = await findAllWarnings(
      templates.map((template) => ({ ...template, error: undefined })),
    )
    return warnings
      .filter(({ code }) => /_syntax|key_outside|glob_/.test(code))
      .map(({ message }) => message)
  }

  test.each(['petclinic', 'stocks', 'sets'])('%s', async (set) => {
    const folder = testData(set)
    const names = fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.mustache'))
    const files = names.map((name) => [name, fs.readFileSync(`${folder}/${name}`)])
    expect(await nameWarningsIn(Object.fromEntries(files))).toEqual([])
  })

  test('the specification and the reported cases', async () => {
    const read = (file) => JSON.parse(fs.readFileSync(testData(file), 'utf8'))
    const specification = fs
      .readdirSync(testData('mustache-spec'))
      .filter((name) => name.endsWith('.json'))
      .flatMap((name) => read(`mustache-spec/${name}`).tests)
    const texts = [
      ...specification,
      ...read('cases.json').filter((one) => 'expected' in one),
    ].flatMap(({ template, partials = {} }) => [template, ...Object.values(partials)])
    const files = texts.map((text, index) => [`${index}.mustache`, text])
    expect(await nameWarningsIn(Object.fromEntries(files))).toEqual([])
  })
})
