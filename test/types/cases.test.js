import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { createProject } from '../support/project.js'
import { CLI, errorsIn, exec, MAPPER, TSC, tsconfig, TYPESCRIPTS } from '../support/typescript.js'

const SHARED = {
  'types.d.ts': `
    interface Person { name: string; age: number; nickname?: string }
    interface Tree<T> { value: T; children: Tree<T>[] }
    type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number } | { kind: 'dot' }
    declare enum Level { Low = 'low', High = 'high' }
    declare class Account { private secret: string; get balance(): number; summary(): string }`,
  'helpers.ts':
    "export const site = 'a'\nexport const initial = (person: Person): string => person.name",
  'shared/age.mustache': '{{age}}',
}

// Our own declarations are still checked, but not those of TypeScript's library.
const COMPILER_OPTIONS = { skipDefaultLibCheck: true, paths: { '@shared/*': ['./shared/*'] } }

const cases = Object.entries(import.meta.glob('./cases/*.js', { eager: true, import: 'default' }))
  .flatMap(([file, module]) =>
    Object.entries(module).map(([name, one]) => ({
      ...one,
      name: `${/\w+(?=\.js)/.exec(file)}: ${name}`,
    })),
  )
  .map((one, index) => ({ ...one, ...layOut(one, `case-${index}/`) }))

/** A case's files without their marks, and the errors that the marks stand for. */
function layOut({ model, template, files, main }, folder) {
  const marked = {
    'page.mustache': model ? `{{! @model ${model} }}\n${template}` : template,
    ...(main && { 'main.ts': `import page from './page.mustache'\n${main}` }),
    ...files,
  }
  const expected = []
  const plain = {}
  for (const [name, text] of Object.entries(marked)) {
    let clean = ''
    for (const [index, part] of text.split(/⟨(\w+)⟩/).entries()) {
      const lines = clean.replace('\ufeff', '').split('\n')
      if (index % 2)
        expected.push({
          file: folder + name,
          position: `${lines.length}:${lines.at(-1).length + 1}`,
          code: part,
        })
      else clean += part
    }
    plain[folder + name] = clean
  }
  return { folder, plain, expected }
}

const CHECKERS = [
  ...Object.entries(TYPESCRIPTS).map(([version, name]) => [
    `typed-mustache check on ${version}`,
    name,
    [CLI, 'check'],
  ]),
  ['tsc --runExternalCode', 'typescript', [TSC, '--runExternalCode']],
]

describe.each(CHECKERS)('%s', (_, typescript, command) => {
  const isTsc = command[0] === TSC
  const projects = []
  const errors = []

  beforeAll(async () => {
    const setUpOf = ({ options = {}, compilerOptions }) =>
      JSON.stringify([options, compilerOptions])
    const checks = [...new Set(cases.map(setUpOf))].map(async (setUp) => {
      const members = cases.filter((one) => setUpOf(one) === setUp)
      const [{ options = {}, compilerOptions }] = members
      const files = Object.assign({}, SHARED, ...members.map(({ plain }) => plain))
      files['mustache.config.json'] = JSON.stringify(options)
      files['tsconfig.json'] = tsconfig(
        { ...COMPILER_OPTIONS, ...compilerOptions },
        isTsc ? MAPPER : {},
      )
      const project = createProject(files, { typescript })
      projects.push(project)
      const { status, output } = await exec(project, ...command)
      expect(status, output).not.toBe(0)
      errors.push(...errorsIn(output))
    })
    await Promise.all(checks)
  })
  afterAll(() => projects.forEach((project) => project.remove()))

  test.each(cases)('$name', ({ folder, expected, says = [] }) => {
    const found = errors.filter(({ file }) => file.startsWith(folder))
    const text = found.map((error) => error.text).join('\n')
    // `tsc` has its own codes and words for the same errors.
    const brief = ({ file, position, code }) => `${file}:${position} ${isTsc ? '' : code}`
    expect(found.map(brief).sort(), text).toEqual(expected.map(brief).sort())
    for (const words of says)
      if (!isTsc || words.includes('.mustache')) expect(text).toContain(words)
    expect(text.replace(/^ +\d* \|.*/gm, '')).not.toMatch(
      /\$(\.|\d|expect|outline|Settings)|Level<|projection/,
    )
  })

  test('reports nothing outside the cases', () => {
    expect(errors.filter(({ file }) => !file.startsWith('case-'))).toEqual([])
  })
})
