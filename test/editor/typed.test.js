// The features that ask TypeScript, on each version of it.

import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { CLI, exec, TYPESCRIPTS } from '../support/typescript.js'
import { FILES, HEAD, MODEL, useEditor } from './project.js'

const INLINE = `import { mustache } from 'vite-plugin-typed-mustache/runtime'
import type { Team } from './model.js'
const wrong: number = '🦉'
export default [wrong, mustache<Team>\`\\u{1F989}\\n`

describe.each(Object.entries(TYPESCRIPTS))('on TypeScript %s', (_, typescript) => {
  const shared = useEditor(FILES, { typescript })
  const page = (text) => shared.editor.type('page.mustache', HEAD + text)

  test('diagnostics are those of check, word for word', async () => {
    const { editor, project } = shared
    const text = `${HEAD}{{titel}} {{lead}} {{#lead.role.laed}}{{/lead.role.laed}}\r\n<a id={{title}}>{{>parts/badge}}`
    project.write({ 'faulty.mustache': text })
    editor.type('faulty.mustache')
    const found = await editor.diagnostics('faulty.mustache')
    const { output } = await exec(project, CLI, 'check')
    fs.rmSync(project.path('faulty.mustache'))

    const printed = found.map(({ range: { start }, code, message, severity }) => {
      const position = `faulty.mustache:${start.line + 1}:${start.character + 1}`
      return `${severity === 2 ? 'warning: ' : ''}${position}  ${code}: ${message}\n`
    })
    expect(found.map(({ code }) => code)).toEqual([
      'name_unknown',
      'value_unprintable',
      'match_impossible',
      'name_unknown',
      'unsafe_attribute',
    ])
    for (const text of printed) expect(output).toContain(text)
    expect(output).toContain('4 errors')
  })

  test('they follow unsaved text, in the template and in the model', async () => {
    const { editor } = shared
    const problems = () => editor.problems('page.mustache')
    page('{{titel}}')
    expect(await problems()).toEqual([
      'titel: "titel" is in no context here. Did you mean "title"?',
    ])
    editor.type('model.ts', MODEL.replace('title', 'titel'))
    await expect.poll(problems).toEqual([])
    editor.discard()
    page('{{titel}}')
    expect(await problems()).toHaveLength(1)
  })

  test('they follow files that change, appear and go on disk', async () => {
    const { editor, project } = shared
    const problems = () => editor.problems('other.mustache')
    editor.type('other.mustache', "{{! @model import('./other.js').Other }}{{a}}{{>new}}")
    expect(await problems()).toEqual([expect.stringContaining('no partial named "new"')])
    project.write({ 'new.mustache': '' })
    await expect
      .poll(problems)
      .toEqual([expect.stringContaining("Cannot find module './other.js'")])
    project.write({ 'other.ts': 'export type Other = { a: 1 }' })
    await expect.poll(problems).toEqual([])
    project.write({ 'other.ts': 'export type Other = { b: 1 }' })
    await expect.poll(problems).toEqual([expect.stringContaining('"a" is in no context')])
    fs.rmSync(project.path('other.ts'))
    await expect.poll(problems).toEqual([expect.stringContaining('Cannot find module')])
    fs.rmSync(project.path('new.mustache'))
  })

  test('a quick fix corrects a name, in both tags of a section', async () => {
    expect(await shared.editor.actions(page('{{#lead.ni‸kc}}{{/lead.nikc}}'))).toEqual({
      'Change to "nick"': { 'page.mustache': `${HEAD}{{#lead.nick}}{{/lead.nick}}` },
    })
  })

  test.each([
    ['{{#lead.role.mem‸bre}}{{/lead.role.membre}}', 'membre', 'member'],
    ['{{! @model { a: str‸ng } }}', 'strng', 'string'],
  ])('%s has a quick fix', async (text, wrong, right) => {
    const marked = text.includes('@model') ? `🦉\r\n🦉${text}` : HEAD + text
    const fixed = marked.replace('‸', '').replaceAll(wrong, right)
    expect(await shared.editor.actions(shared.editor.type('page.mustache', marked))).toEqual({
      [`Change to "${right}"`]: { 'page.mustache': fixed },
    })
  })

  test('an untyped partial has the scope of its callers, at any depth', async () => {
    const { editor } = shared
    const badge = (text) => editor.type('parts/badge.mustache', text)
    expect((await editor.hover(badge('🦉\r\n{{ni‸ck}}'))).text).toContain('nick: string')
    expect(await editor.completions(badge('{{‸'))).toMatchObject({
      role: '{{role',
      title: '{{title',
    })

    const fix = { 'Change to "nick"': { 'parts/badge.mustache': '🦉\r\n🦉{{lead.nick}}' } }
    expect(await editor.actions(badge('🦉\r\n🦉{{lead.ni‸kc}}'))).toMatchObject(fix)
    const [{ message, relatedInformation }] = await editor.diagnostics('parts/badge.mustache')
    expect(relatedInformation[0].location.uri).toMatch(/list\.mustache$/)
    const caller = editor.type('list.mustache', FILES['list.mustache'].replace('parts/', 'par‸ts/'))
    expect(await editor.diagnostics('list.mustache')).toMatchObject([
      { message: `in parts/badge.mustache:2:3, included here: ${message}` },
    ])
    expect(await editor.actions(caller)).toEqual(fix)
  })

  test('hover gives the type and its doc comment', async () => {
    const { editor } = shared
    expect(await editor.hover(page('{{lead.ni‸ck}}'))).toEqual({
      under: 'nick',
      text: '```typescript\nnick: string\n```\nWhat they go by.',
    })
    expect((await editor.hover(page('{{#people}}{{/peo‸ple}}'))).text).toContain('people: Person[]')
    expect(await editor.hover(editor.type('page.mustache', HEAD.replace('Team', 'Te‸am')))).toEqual(
      {
        under: 'Team',
        text: '```typescript\ntype Team\n```\nA team.',
      },
    )
  })

  test.each([
    ['{{‸}}', 'title', '{{title}}'],
    ['{{ ‸ }}', 'title', '{{ title }}'],
    ['{{ti‸', 'title', '{{title'],
    ['{{{ti‸tel}}}', 'title', '{{{title}}}'],
    ['<b>{{lead.‸</b>{{title}}', 'nick', '<b>{{lead.nick</b>{{title}}'],
    ['{{#people}}{{-‸', '-index', '{{#people}}{{-index'],
    ['{{#people}}{{#‸}}{{/people}}', 'nick', '{{#people}}{{#nick}}{{/people}}'],
    ['{{#people}}{{^ni‸}}{{/people}}', 'nick', '{{#people}}{{^nick}}{{/people}}'],
    ['{{#lead.role.‸', 'member', '{{#lead.role.member'],
    ['{{<layout}}{{$body}}{{‸', 'title', '{{<layout}}{{$body}}{{title'],
    ['{{=<% %>=}}<%le‸', 'lead', '{{=<% %>=}}<%lead'],
  ])('%s is completed with %s', async (text, label, line) => {
    expect((await shared.editor.completions(page(text)))[label]).toBe(`🦉${line}`)
  })

  test('completion offers only what is in scope, and describes it', async () => {
    const { editor } = shared
    const items = await editor.ask('completion', page('{{lead.‸}}'))
    expect(items.map(({ label }) => label).sort()).toEqual(['nick', 'role'])
    const { documentation } = await editor.resolve(items.find(({ label }) => label === 'nick'))
    expect(documentation.value).toContain('What they go by.')
    const types = await editor.completions(
      editor.type('page.mustache', HEAD.replace('Team', 'Pe‸')),
    )
    expect(types.Person).toBe("{{! @model import('./model.js').Person }}")
  })

  test("a transform's keys are completed and corrected", async () => {
    const { editor } = shared
    const head = "{{! @model { t(key: 'cart.title' | 'home'): string } }}{{! @transforms t }}\r\n"
    const key = (text) => editor.type('page.mustache', `${head}🦉{{#t}}${text}{{/t}}`)
    const right = '🦉{{#t}}cart.title{{/t}}'
    for (const text of ['‸', 'cart.‸'])
      expect(await editor.completions(key(text))).toEqual({
        'cart.title': right,
        home: '🦉{{#t}}home{{/t}}',
      })
    expect(await editor.actions(key('cart.ti‸tel'))).toEqual({
      'Change to "cart.title"': { 'page.mustache': head + right },
    })
  })

  test('definitions lead to the model', async () => {
    const { editor } = shared
    expect(await editor.definitions(page('{{ti‸tle}}'))).toEqual(['model.ts:8 title'])
    expect(await editor.definitions(page('{{#people}}{{nick‸}}{{/people}}'))).toEqual([
      'model.ts:4 nick',
    ])
    const own = editor.type('page.mustache', "🦉{{! @model { 'a-b': 1 } }}\r\n{{a‸-b}}")
    expect(await editor.definitions(own)).toEqual(['page.mustache:1 a-b'])
  })

  test('references are found in templates and in TypeScript', async () => {
    const { editor } = shared
    const inTemplates = ['page.mustache:3 nick', 'parts/row.mustache:1 nick']
    const inCode = ['main.ts:2 nick', 'main.ts:3 nick', 'main.ts:3 nick']
    const at = page('{{lead.ni‸ck}}')
    expect(await editor.references(at)).toEqual([...inCode, 'model.ts:4 nick', ...inTemplates])
    expect(await editor.references(at, false)).toEqual([...inCode, ...inTemplates])
    expect(
      await editor.references(editor.type('model.ts', MODEL.replace('nick', 'ni‸ck'))),
    ).toEqual(inTemplates)
  })

  test('rename reaches templates, partials and TypeScript, from either side', async () => {
    const { editor } = shared
    const inTemplates = {
      'page.mustache': `${HEAD}{{#lead.alias}}nick{{/lead.alias}}`,
      'parts/row.mustache': '{{alias}}{{>badge}}',
    }
    const all = {
      ...inTemplates,
      'model.ts': MODEL.replace('nick', 'alias'),
      'main.ts': FILES['main.ts']
        .replaceAll('{ nick', '{ alias: nick')
        .replace(').nick', ').alias'),
    }
    const at = page('{{#lead.nick}}nick{{/lead.ni‸ck}}')
    expect(await editor.rename(at, 'alias')).toEqual(all)
    const inModel = editor.type('model.ts', MODEL.replace('nick', 'ni‸ck'))
    expect(await editor.rename(inModel, 'alias')).toEqual(all)
    expect(await editor.rename(inModel, 'alias', 'mustache/templateEdits')).toEqual(inTemplates)
    await expect(editor.rename(at, 'a b')).rejects.toThrow('cannot be a name')
    await expect(editor.ask('prepareRename', page('{{people.len‸gth}}'))).rejects.toThrow(
      'in a dependency',
    )
  })

  test('a completion that is overtaken by typing does not reach into the braces', async () => {
    const { editor } = shared
    const at = page('{{‸}}')
    const [, items] = await Promise.all([
      // This keeps the server busy until the next edit has come.
      editor.ask('references', editor.type('model.ts', MODEL.replace('nick', 'ni‸ck')), {
        context: {},
      }),
      editor.ask('completion', at),
      page('{{ti}}'),
    ])
    const { range } = items.find(({ label }) => label === 'title').textEdit
    expect(range).toEqual({ start: at.position, end: at.position })
  })

  test('an inline template has the same features, and the code around it is left to TypeScript', async () => {
    const { editor } = shared
    const inline = (text) => editor.type('inline.ts', `${INLINE}${text}\`]`)
    expect(await editor.actions(inline('{{ti‸tel}}'))).toEqual({
      'Change to "title"': { 'inline.ts': `${INLINE}{{title}}\`]` },
    })
    expect(await editor.problems('inline.ts')).toEqual([expect.stringMatching(/^titel: /)])
    expect((await editor.hover(inline('{{lead.ni‸ck}}'))).under).toBe('nick')
    expect((await editor.completions(inline('{{lead.n‸}}'))).nick).toContain('{{lead.nick}}')
    expect((await editor.rename(inline('{{le‸ad.nick}}'), 'boss'))['inline.ts']).toContain(
      '{{boss.nick}}',
    )
  })

  test('an action writes a model that the template passes under', async () => {
    const { editor } = shared
    const text = `‸{{heading}}{{#isOpen}}{{user.name}}{{/isOpen}}\r
{{#items}}{{>parts/row}}{{#tags}}{{.}}{{/tags}}{{/items}}{{#url}}{{url}}{{/url}}{{^empty}}{{/empty}}`
    const actions = await editor.actions(editor.type('plain.mustache', text))
    const typed = actions['Write the inferred type as @model']['plain.mustache']
    expect(typed.replaceAll('\r\n', '|')).toContain(
      `{{! @model {
  heading: string | number
  isOpen?: boolean
  user: {
    name: string | number
  }
  items?: {
    nick: string | number
    role: string | number
    tags?: (string | number)[]
  }[]
  url?: string | number
  empty?: boolean
} }}
{{heading}}`.replaceAll('\n', '|'),
    )
    editor.type('plain.mustache', `${typed}{{heding}}`)
    expect(await editor.problems('plain.mustache')).toEqual([expect.stringMatching(/^heding: /)])
  })
})
