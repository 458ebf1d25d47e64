// One window goes through a working day, so each test starts where the one before it ended.

import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { createEmptyProject } from '../support/package.js'
import { createProject, packageRoot } from '../support/project.js'
import { tsconfig } from '../support/typescript.js'
import { launchVsCode } from './code-server.js'
import { CODE_SERVER } from './programs.js'
import { TEAM } from './team.js'

const TYPO = '"nmae" is in no context here. Did you mean "name"?'

describe.skipIf(!CODE_SERVER)('VS Code', () => {
  let vscode, project, editor

  beforeAll(async () => {
    project = createProject(
      {
        ...TEAM,
        'mustache.config.json': '{\n  // A comment is fine.\n  "strict": false,\n}\n',
        'src/main.ts': "import card from './card.mustache'\n\ncard({ title: 1 })\n",
      },
      { typescript: 'typescript' },
    )
    vscode = await launchVsCode()
    editor = await vscode.open(project.root)
  })
  afterAll(async () => {
    await vscode?.close()
    project?.remove()
  })

  async function trust() {
    await editor.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).click()
    await editor.page.getByRole('button', { name: 'Trust', exact: true }).click()
    await editor.page.getByText('You trust this folder').waitFor()
    await editor.keyboard.press('Escape')
  }

  async function rename(place, name) {
    await editor.goTo(place)
    await editor.keyboard.press('F2')
    await editor.page.locator('.rename-box input:focus').fill(name)
    await editor.keyboard.press('Enter')
  }

  test('only highlights until the workspace is trusted', async () => {
    await editor.command('Problems: Focus on Problems View')
    await editor.goTo('src/team.mustache:2:22')
    const token = (text) =>
      editor.page.locator('.view-line span span').getByText(text, { exact: true }).first()
    const colourOf = (text) => token(text).evaluate((span) => getComputedStyle(span).color)
    expect(new Set(await Promise.all(['h1', 'nmae', '#'].map(colourOf))).size).toBe(3)
    await expect.poll(vscode.log).toContain('not in a trusted workspace')
    expect(vscode.log()).not.toContain('Starting')

    await trust()
    await expect.poll(editor.problems).toContain(TYPO)
    await expect.poll(vscode.log).toContain('Starting')
  })

  test('fixes a typo', async () => {
    await editor.goTo('src/team.mustache:2:22')
    await editor.page
      .locator('.lightBulbWidget, .codicon-gutter-lightbulb-auto-fix')
      .first()
      .waitFor()
    await editor.offerFix('"name"')
    // SCREENSHOT=docs/editor.png renews the picture in the README.
    if (process.env.SCREENSHOT) await editor.screenshot(process.env.SCREENSHOT)
    await editor.keyboard.press('Enter')
    await expect.poll(editor.lines).toContain('<h1 class="title">{{name}}</h1>')
    await expect.poll(editor.problems).not.toContain(TYPO)
    await editor.keyboard.press('Control+s')
  })

  test('shows a type with its doc comment, and goes to its key', async () => {
    await editor.goTo('src/team.mustache:2:22')
    await editor.command('Show or Focus Hover')
    const hover = async () => (await editor.texts('.monaco-hover')).join()
    await expect.poll(hover).toMatch(/name: string[^]*What the team calls itself/)
    await editor.keyboard.press('Escape')
    await editor.keyboard.press('F12')
    await editor.page.locator('.monaco-editor.focused[data-uri$="model.ts"]').waitFor()
    await editor.page.getByText('Ln 3, Col 3').waitFor()
  })

  test('completes a section and its closing tag, as they are typed', async () => {
    const { keyboard, page } = editor
    // The braces are put in first, since VS Code closes none when keys come faster than it highlights.
    async function complete(before, typed, after, label) {
      await keyboard.insertText(before + after)
      for (const _ of after) await keyboard.press('ArrowLeft')
      await keyboard.type(typed)
      await page
        .locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: label })
        .waitFor()
      await keyboard.press('Tab')
      await keyboard.press('End')
    }
    await editor.goTo('src/team.mustache:8:1')
    await complete('{{', '#peo', '}}', 'people')
    await complete('<i title="{{', 'em', '}}"></i>', 'email')
    await complete('{{', '/', '}}', 'people')
    await expect.poll(editor.lines).toContain('{{#people}}<i title="{{email}}"></i>{{/people}}')
    await editor.command('File: Revert File')
  })

  test('checks an inline template', async () => {
    await editor.goTo('src/inline.ts:4:68')
    await expect.poll(editor.problems).toContain('"naem" is in no context here')
    project.write({ 'src/inline.ts': TEAM['src/inline.ts'].replace('naem', 'name') })
    await expect.poll(editor.problems).toBe('')
  })

  test('types the import of a new template, with no dev server', async () => {
    await editor.goTo('src/main.ts:1:1')
    await expect.poll(editor.problems).toContain("Cannot find module './card.mustache'")
    project.write({ 'src/card.mustache': '{{! @model { title: string } }}\n{{title}}\n' })
    await expect.poll(editor.problems).toContain("Type 'number' is not assignable to type 'string'")
    project.write({ 'src/card.mustache': '{{! @model { title: number } }}\n{{title}}\n' })
    await expect.poll(editor.problems).toBe('')
  })

  test('renames a property from TypeScript, in the templates too', async () => {
    await rename('src/model.ts:4:4', 'members')
    await expect.poll(() => project.read('src/team.mustache')).toMatch(/#members}}[^]*\/members}}/)
    await expect.poll(() => project.read('src/inline.ts')).toContain('{{members.length}}')
    await expect.poll(() => project.read('src/model.ts')).toContain('  members: {')
  })

  test('renames a key of a @model from a call', async () => {
    await rename('src/main.ts:3:9', 'rank')
    await expect
      .poll(() => project.read('src/card.mustache'))
      .toBe('{{! @model { rank: number } }}\n{{rank}}\n')
    await expect.poll(() => project.read('src/main.ts')).toContain('card({ rank: 1 })')
    await expect.poll(() => project.read('src/card.d.mustache.ts')).toContain('rank: number')
  })

  test('renames a variable as TypeScript alone would', async () => {
    project.write({
      'src/local.ts': "import card from './card.mustache'\nconst rank = 1\ncard({ rank })\n",
    })
    await rename('src/local.ts:2:8', 'first')
    await expect.poll(editor.lines).toContain('card({ rank: first })')
    await editor.command('File: Save All Files')
    await expect.poll(() => project.read('src/local.ts')).toContain('first')
    expect(project.read('src/card.mustache')).toContain('{{rank}}')
  })

  test('leaves the templates alone when a rename only adds an alias', async () => {
    await rename('src/inline.ts:2:16', 'Crew')
    await expect.poll(editor.lines).toContain("import type { Team as Crew } from './model.js'")
    await editor.command('File: Save All Files')
    await expect.poll(() => project.read('src/inline.ts')).toContain('mustache<Crew>')
    expect(project.read('src/team.mustache')).toContain(').Team }}')
  })

  test.each([
    ['a template', 'src/team.mustache:2:22', 'title'],
    ['an inline template', 'src/inline.ts:4:69', 'label'],
  ])('renames from %s', async (_, place, name) => {
    await rename(place, name)
    await expect.poll(() => project.read('src/model.ts')).toContain(`  ${name}: string\n`)
    await expect.poll(() => project.read('src/team.mustache')).toContain(`{{${name}}}</h1>`)
    await expect.poll(() => project.read('src/inline.ts')).toContain(`in {{${name}}}`)
  })

  test('offers the tsconfig flag that imports need', async () => {
    project.write({ 'tsconfig.json': tsconfig() })
    await editor.goTo('src/main.ts:1:20')
    await expect.poll(editor.problems).toContain('allowArbitraryExtensions')
    await editor.offerFix('Type imported templates')
    await editor.keyboard.press('Enter')
    await editor.page.locator('.tab.dirty', { hasText: 'tsconfig.json' }).waitFor()
    await editor.command('File: Save All Files')
    await expect.poll(editor.problems).toBe('')
  })

  test('checks the config file against its schema', async () => {
    await editor.goTo('mustache.config.json:3:4')
    await editor.keyboard.type('x')
    await expect.poll(editor.problems).toContain('Property xstrict is not allowed')
    expect(await editor.problems()).not.toMatch(/comma|comment/i)
    await editor.command('File: Revert File')
  })

  test('serves each package of a monorepo by what it has installed', async () => {
    const NAME = 'vite-plugin-typed-mustache'
    const broken = (name) => `{{#${name}}}`
    const monorepo = createEmptyProject({
      'new/package.json': '{}',
      'new/a.mustache': broken('fresh'),
      'new/old/b.mustache': broken('stale'),
      [`new/old/node_modules/${NAME}/package.json`]: JSON.stringify({
        name: NAME,
        bin: { 'typed-mustache': 'cli.js' },
      }),
      [`new/old/node_modules/${NAME}/cli.js`]: 'console.log("Commands\\n  check\\n  types")',
    })
    onTestFinished(monorepo.remove)
    await editor.page.close()
    editor = await vscode.open(monorepo.root)
    await trust()
    await editor.command('Problems: Focus on Problems View')

    await editor.goTo('new/old/b.mustache:1:1')
    await expect.poll(editor.notifications).toContain('could not start a language server')
    await editor.command('View: Keep Editor')
    await editor.goTo('new/a.mustache:1:1')
    await expect.poll(editor.notifications).toContain(`does not have ${NAME}. Run "npm install"`)

    fs.mkdirSync(monorepo.path('new/node_modules'))
    fs.symlinkSync(packageRoot, path.join(monorepo.path('new/node_modules'), NAME), 'junction')
    monorepo.write({ 'new/package-lock.json': '{}' })
    await expect.poll(editor.problems).toContain('fresh')
    expect(await editor.problems()).not.toContain('stale')
  })
})
