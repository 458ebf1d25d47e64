import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { openEditor } from '../support/lsp.js'
import { createProject } from '../support/project.js'
import { errorsIn, exec, MAPPER, TSC, tsconfig } from '../support/typescript.js'

const HEAD = "{{! @model import('./model.js').Team }}\n"
const MODEL = `export interface Person {
  /** What they go by. */
  name: string
  age: number
}
export interface Team {
  title: string
  motto?: string
  user: Person
  people: Person[]
  light: 'RED' | 'GREEN'
  shape: { kind: 'circle'; radius: number } | { kind: 'square'; side: number }
  scores: Map<'home' | 'away', number>
  'data-id': string
}`
const TEAM = ['data-id', 'light', 'motto', 'people', 'scores', 'shape', 'title', 'user']
const PERSON = ['age', 'name']

function create(files, compilerOptions) {
  const shared = { 'tsconfig.json': tsconfig(compilerOptions, MAPPER), 'model.ts': MODEL }
  return createProject({ ...shared, ...files }, { typescript: 'typescript' })
}

/** Gives the tests of a group one editor. */
function useEditor(files) {
  const editor = {}
  beforeAll(async () => {
    const project = create(files)
    Object.assign(editor, await openEditor(project))
    editor.type('model.ts')
    return async () => {
      await editor.close()
      project.remove()
    }
  })
  return editor
}

const underlined = async (editor, file) => (await editor.errors(file)).map(({ under }) => under)

describe('in a template', () => {
  const editor = useEditor({
    'page.mustache': HEAD,
    'row.mustache': '{{age}}',
    'layout.mustache': '{{#people}}{{$item}}{{/item}}{{/people}}',
    'closed.mustache': `\ufeff${HEAD.trim()}😀{{motto}}\r\n😀{{#motto}}{{/motto}}\r\n`,
  })
  const type = (text) => editor.type('page.mustache', HEAD + text)

  test.each([
    ['{{title}} {{user.name}}', []],
    ['{{titel}} {{user.nmae}} {{people}}', ['titel', 'nmae', 'people']],
    ['😀\r\n😀 {{titel}}\r\n', ['titel']],
    ['{{>row}}', ['row']],
    ['{{titel}} {{#people}}', ['{{#people}}']],
    ['😀\r\n😀 {{#user}}{{/usr}}', ['{{/usr}}']],
    ['{{}}', ['{{}}']],
    ['{{tit', ['{{']],
    ['{{>nowhere}}', ['{{>nowhere}}']],
  ])('errors in %j underline %j', async (text, expected) => {
    expect(await underlined(editor, type(text).file)).toEqual(expected)
  })

  test('an error lists the names that would have been right', async () => {
    const [error] = await editor.errors(type('{{user.nmae}}').file)
    expect(error.message).toMatch(/"age" \| "name"/)
  })

  test.each([
    ['{{ti‸tle}}', 'title', 'Team.title: string'],
    ['😀\r\n😀{{user.na‸me}}', 'name', 'What they go by.'],
    ['{{#people}}{{a‸ge}}{{/people}}', 'age', 'Person.age: number'],
    ['{{#people}}{{/peo‸ple}}', 'people', 'Team.people: Person[]'],
    ['{{#people}}{{‸.}}{{/people}}', '.', ': Person'],
    ['{{#people}}{{-in‸dex}}{{/people}}', '-index', ': number'],
    ['{{scores.ho‸me}}', 'home', ': number'],
    ['{{ti‸tle}} {{#people}}', 'title', 'Team.title: string'],
  ])('hover in %j', async (text, under, words) => {
    expect(await editor.hover(type(text))).toEqual({ under, text: expect.stringContaining(words) })
  })

  // Each row: what is typed, all that is offered, the one accepted, and the text that results.
  test.each([
    ['{{ti‸}}', TEAM, 'title', '{{title}}'],
    ['{{ti‸', TEAM, 'title', '{{title'],
    ['{{‸}}', TEAM, 'title', '{{title}}'],
    ['{{ ‸ }}', TEAM, 'title', '{{ title }}'],
    ['{{{‸}}}', TEAM, 'title', '{{{title}}}'],
    ['<p>{{‸</p>', TEAM, 'title', '<p>{{title</p>'],
    ['{{data-‸}}', TEAM, 'data-id', '{{data-id}}'],
    ['😀\r\n😀{{t‸x}}\r\n', TEAM, 'title', '😀\r\n😀{{title}}\r\n'],
    ['{{=[ ]=}}[‸]', TEAM, 'title', '{{=[ ]=}}[title]'],
    ['{{user.‸}}', PERSON, 'name', '{{user.name}}'],
    ['{{user.‸', PERSON, 'name', '{{user.name'],
    ['{{#peo‸}}', TEAM, 'people', '{{#people}}'],
    ['{{^‸}}', TEAM, 'people', '{{^people}}'],
    ['{{#user}}{{#‸}}{{/user}}', [...TEAM, ...PERSON], 'age', '{{#user}}{{#age}}{{/user}}'],
    ['{{#people}}{{na‸ {{/people}}', [...TEAM, ...PERSON], 'name', '{{#people}}{{name {{/people}}'],
    [
      '{{<layout}}{{$item}}{{‸}}{{/item}}{{/layout}}',
      [...TEAM, ...PERSON],
      'name',
      '{{<layout}}{{$item}}{{name}}{{/item}}{{/layout}}',
    ],
    ['{{#light.‸}}', ['GREEN', 'RED'], 'RED', '{{#light.RED}}'],
    ['{{^light.R‸', ['GREEN', 'RED'], 'RED', '{{^light.RED'],
    ['{{shape.‸}}', ['kind'], 'kind', '{{shape.kind}}'],
    ['{{#shape.‸}}', ['kind', 'radius', 'side'], 'side', '{{#shape.side}}'],
  ])('completion in %j', async (text, names, accepted, result) => {
    const offers = await editor.completions(type(text))
    const keys = Object.keys(offers).filter((name) => !/^[@-]/.test(name))
    expect(keys.sort()).toEqual(names.toSorted())
    expect(offers[accepted]).toBe(HEAD + result)
  })

  test.each([
    ['{{‸}}', '@root', '-index'],
    ['{{#people}}{{‸}}{{/people}}', '-index', 'push'],
    ['{{people.‸}}', 'length', 'push'],
    ['{{scores.‸}}', 'home', 'set'],
    ['{{light.‸}}', 'toLowerCase', 'RED'],
  ])('%j offers %s and not %s', async (text, right, wrong) => {
    const names = Object.keys(await editor.completions(type(text)))
    expect(names).toContain(right)
    expect(names).not.toContain(wrong)
  })

  test.each([
    [`${HEAD}{{ti‸tle}}`, 'model.ts:7 title'],
    [`${HEAD}{{#people}}{{na‸me}}{{/people}}`, 'model.ts:3 name'],
    [`${HEAD}{{people.0.a‸ge}}`, 'model.ts:4 age'],
    [HEAD.replace('Team', 'Te‸am'), 'model.ts:6 Team'],
    ['{{>r‸ow}}', 'row.mustache:1'],
    ['{{<lay‸out}}{{/layout}}', 'layout.mustache:1'],
  ])('definition in %j', async (text, place) => {
    expect(await editor.definitions(editor.type('page.mustache', text))).toEqual([place])
  })

  test.each([
    ['name', '{{#people}}{{na‸me}}{{/people}} name {{^user.name}}{{/user.name}}'],
    ['people', '😀{{#people}}\r\n😀{{/peo‸ple}}{{people.length}}'],
    [
      'radius',
      '{{#shape}}{{#kind.circle}}{{rad‸ius}}{{/kind.circle}}{{/shape}}{{^shape.radius}}{{/shape.radius}}',
    ],
  ])('renaming %s in a template renames it in the model', async (name, text) => {
    const renamed = text.replace('‸', '').replaceAll(new RegExp(`(?<! )${name}`, 'g'), 'other')
    expect(await editor.rename(type(text), 'other')).toEqual({
      'page.mustache': HEAD + renamed,
      'model.ts': MODEL.replace(name, 'other'),
    })
  })

  test('renaming in the model reaches a closed file with a byte-order mark', async () => {
    type('')
    expect(
      await editor.rename(editor.type('model.ts', MODEL.replace('motto', 'mot‸to')), 'cry'),
    ).toEqual({
      'model.ts': MODEL.replace('motto', 'cry'),
      'closed.mustache': `${HEAD.trim()}😀{{cry}}\r\n😀{{#cry}}{{/cry}}\r\n`,
    })
  })

  test('renaming leaves alone the text where a closing tag is missing', async () => {
    const edits = await editor.rename(type('{{#us‸er}}{{/users}}'), 'other')
    expect(edits['page.mustache']).toBe(`${HEAD}{{#other}}{{/users}}`)
  })
})

describe('errors follow', () => {
  const editor = useEditor({
    'page.mustache': `${HEAD}{{>row}} {{motto}}`,
    'row.mustache': '{{title}}',
    'early.mustache': `${HEAD}{{>late}}`,
    'plain.mustache': '{{>part}}',
    'part.mustache': '{{a}}',
    'main.ts': "import plain from './plain.mustache'\nplain({ a: 1 })",
  })
  const errorsOf = (file) => expect.poll(() => underlined(editor, editor.type(file).file))
  // Typing in the file itself would have it mapped again whatever else changed.
  const errorsStillOf = (file) => expect.poll(() => underlined(editor, file))

  test('a saved partial, and an unsaved one', async () => {
    await errorsOf('page.mustache').toEqual([])
    editor.save('row.mustache', '{{titel}}')
    await errorsStillOf('page.mustache').toEqual(['row'])
    editor.type('row.mustache', '{{title}}')
    await errorsStillOf('page.mustache').toEqual([])
  })

  test('the model', async () => {
    await errorsOf('page.mustache').toEqual([])
    editor.type('model.ts', MODEL.replace('motto', 'cry'))
    await errorsStillOf('page.mustache').toEqual(['motto'])
    editor.type('model.ts', MODEL)
    await errorsStillOf('page.mustache').toEqual([])
  })

  test('a partial that is created and deleted', async () => {
    await errorsOf('early.mustache').toEqual(['{{>late}}'])
    editor.save('late.mustache', '{{titel}}')
    await errorsStillOf('early.mustache').toEqual(['late'])
    editor.save('late.mustache', null)
    await errorsStillOf('early.mustache').toEqual(['{{>late}}'])
  })

  test('the config file', async () => {
    await errorsOf('page.mustache').toEqual([])
    editor.save('mustache.config.json', '{ "strict": tr')
    await expect
      .poll(() => editor.errors('page.mustache'))
      .toMatchObject([{ message: expect.stringContaining('not valid JSON') }])
    editor.save('mustache.config.json', '{ "strict": true }')
    await errorsStillOf('page.mustache').toEqual(['motto'])
    editor.save('mustache.config.json', null)
    await errorsStillOf('page.mustache').toEqual([])
  })

  test('a partial that an inferred type depends on', async () => {
    await errorsOf('main.ts').toEqual([])
    editor.save('part.mustache', '{{b}}')
    await errorsStillOf('main.ts').toEqual(['{ a: 1 }'])
  })
})

describe('tsc', () => {
  const FILES = {
    'page.mustache': `${HEAD}{{>row}}`,
    'plain.mustache': '{{>row}}',
    'row.mustache': '{{title}}',
    'main.ts': "import plain from './plain.mustache'\nplain({ title: '' })",
  }
  const EMIT = { noEmit: false, outDir: 'out/types', declaration: true }

  test.each([
    ['--build', { ...EMIT, composite: true }],
    ['--incremental', {}],
  ])('%s is not stale after an edit to a partial', async (flag, options) => {
    const project = create(FILES, options)
    onTestFinished(project.remove)
    const tsc = () => exec(project, TSC, flag, '--runExternalCode')

    expect(await tsc()).toEqual({ status: 0, output: '' })
    project.write({ 'row.mustache': '{{titel}}' })
    const files = errorsIn((await tsc()).output).map(({ file }) => file)
    expect(files).toEqual(['main.ts', 'page.mustache'])
  })

  test('emits declarations that type a template wherever they are put', async () => {
    const project = create(FILES, EMIT)
    onTestFinished(project.remove)
    expect(await exec(project, TSC, '--runExternalCode')).toEqual({ status: 0, output: '' })

    project.write({
      'out/main.ts': "import page from './types/page.mustache'\npage(1)",
      'out/tsconfig.json': tsconfig({ allowArbitraryExtensions: true, skipLibCheck: true }),
    })
    expect((await exec(project, TSC, '-p', 'out')).output).toMatch(/^out\/main\.ts\(2,6\).*'Team'/)
  })
})
