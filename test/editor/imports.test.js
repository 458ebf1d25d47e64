// What the server does for the scripts that import templates.

import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { MAPPER, tsconfig } from '../support/typescript.js'
import { useEditor } from './project.js'

const FLAG = { allowArbitraryExtensions: true }
const typed = (key) => `{{! @model { ${key}: string } }}{{${key}}}`

describe('declaration files', () => {
  const shared = useEditor(
    {
      'tsconfig.json': tsconfig(FLAG),
      'main.ts': '',
      'page.mustache': typed('first'),
      'public/page.mustache': '',
      'own.mustache': '',
      'own.d.mustache.ts': 'export {}',
      'mapped/package.json': '{}',
      'mapped/tsconfig.json': tsconfig(FLAG, MAPPER),
      'mapped/page.mustache': '',
      'node_modules/library/package.json': '{}',
      'node_modules/library/page.mustache': '',
      'plain/package.json': '{}',
      'plain/tsconfig.json': '{\n\t// Mine.\n\t"compilerOptions": {\n\t\t"strict": true\n\t}\n}\n',
      'plain/main.ts': "import page from './page.mustache'",
      'plain/page.mustache': typed('plain'),
    },
    { typescript: 'typescript-5' },
  )
  const declaration = (name) => {
    const file = shared.project.path(`${name}.d.mustache.ts`)
    return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined
  }

  test('follow the saved templates once a script is open', async () => {
    const { editor, project } = shared
    editor.type('main.ts')
    await expect.poll(() => declaration('page')).toContain('first: string')

    editor.type('page.mustache', typed('unsaved'))
    await editor.diagnostics('page.mustache')
    project.write({ 'zebra.mustache': '{{inferred}}' })
    await expect.poll(() => declaration('zebra')).toContain('inferred')
    expect(declaration('page')).toContain('first: string')

    project.write({ 'page.mustache': typed('second') })
    await expect.poll(() => declaration('page')).toContain('second: string')
    fs.rmSync(project.path('zebra.mustache'))
    await expect.poll(() => declaration('zebra')).toBeUndefined()
    fs.rmSync(project.path('page.d.mustache.ts'))
    await expect.poll(() => declaration('page')).toContain('second: string')
  })

  test('are written only where TypeScript reads them and they are ours to write', async () => {
    const { editor, project } = shared
    const others = ['mapped', 'plain', 'public', 'node_modules/library'].map(
      (folder) => `${folder}/page`,
    )
    for (const name of others) await editor.diagnostics(editor.type(`${name}.mustache`).file)
    project.write({ 'last.mustache': '' })
    await expect.poll(() => declaration('last')).toBeDefined()
    expect(others.filter(declaration)).toEqual([])
    expect(declaration('own')).toBe('export {}')
  })

  test("are switched on by a fix for TypeScript's error", async () => {
    const { editor, project } = shared
    const at = editor.type('plain/main.ts', "import page from '‸./page.mustache'")
    const range = { start: at.position, end: at.position }
    const fixes = (name) =>
      editor.ask('codeAction', at, {
        range,
        context: { diagnostics: [{ range, code: 2307, message: `Cannot find module '${name}'.` }] },
      })
    expect(await fixes('./other.js')).toEqual([])

    const [{ edit }] = await fixes('./page.mustache')
    const changes = editor.applied(edit)
    expect(changes).toEqual({
      'plain/tsconfig.json': project
        .read('plain/tsconfig.json')
        .replace('true', 'true,\n\t\t"allowArbitraryExtensions": true'),
    })
    project.write(changes)
    await expect.poll(() => declaration('plain/page')).toContain('plain: string')
    expect(await fixes('./page.mustache')).toEqual([])
  })
})

describe("the templates' part of TypeScript's rename", () => {
  const MAIN = `import type { Team } from './model.js'
export const read = (team: Team, spare: number) => team.title + spare`
  const shared = useEditor(
    {
      'tsconfig.json': tsconfig(),
      'model.ts': 'export interface Team { title: string }',
      'main.ts': MAIN,
      'page.mustache': "{{! @model import('./model.js').Team }}{{title}}",
    },
    { typescript: 'typescript-5' },
  )

  /** Renames at the first `word` of main.ts, as TypeScript has at that of each file in `changed`. */
  function edits(word, newName, changed) {
    const { editor, project } = shared
    const at = (file) => editor.type(file, project.read(file).replace(word, `‸${word}`))
    const renamed = changed.map(at).map(({ file, position }) => ({
      uri: pathToFileURL(project.path(file)).href,
      range: { start: position, end: position },
    }))
    return editor
      .ask('mustache/templateEdits', at('main.ts'), { newName, renamed })
      .then(editor.applied)
  }

  test.each(['Team', 'title'])('changes %s only with its declaration', async (word) => {
    expect(await edits(word, 'other', ['main.ts'])).toEqual({})
    expect(await edits(word, 'other', ['main.ts', 'model.ts'])).toEqual({
      'page.mustache': shared.project.read('page.mustache').replace(word, 'other'),
    })
  })

  test('refuses a name only if a template would get it', async () => {
    expect(await edits('spare', '$spare', ['main.ts'])).toEqual({})
    await expect(edits('title', '$title', ['model.ts'])).rejects.toThrow('cannot be a name')
  })
})
