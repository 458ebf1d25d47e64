import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { run } from '../support/commands.js'
import { createProject, packageRoot } from '../support/project.js'
import { CLI } from '../support/typescript.js'
import { NVIM } from './programs.js'
import { TEAM } from './team.js'

test.skipIf(!NVIM)('Neovim works with the configuration in the docs', async () => {
  const docs = fs.readFileSync(path.join(packageRoot, 'docs/editor.md'), 'utf8')
  const project = createProject(
    { ...TEAM, 'init.lua': /```lua\n([^]*?)```/.exec(docs)[1] },
    { typescript: 'typescript-5' },
  )
  onTestFinished(project.remove)
  // The command, as a package manager installs it.
  const command = 'node_modules/.bin/typed-mustache'
  project.write({ [command]: `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` })
  fs.chmodSync(project.path(command), 0o755)
  for (const kind of ['CONFIG', 'DATA', 'STATE', 'CACHE'])
    vi.stubEnv(`XDG_${kind}_HOME`, project.path('.home'))
  onTestFinished(vi.unstubAllEnvs)

  const script = path.join(import.meta.dirname, 'neovim.lua')
  const seen = JSON.parse(
    await run(project.root, NVIM, ['--headless', '-u', 'init.lua', '-l', script]),
  )

  const unknown = (line, column, name) => ({
    line,
    column,
    code: 'name_unknown',
    message: expect.stringContaining(`"${name}" is in no context here. Did you mean "name"?`),
  })
  expect(seen).toEqual({
    inline: [unknown(4, 67, 'naem')],
    typo: [unknown(2, 21, 'nmae')],
    syntax: expect.stringMatching(/^hbs/),
    fixed: '<h1 class="title">{{name}}</h1>',
    hover: expect.stringMatching(/name: string[^]*What the team calls itself/),
    completions: expect.arrayContaining(['email', 'name', 'people']),
    definition: 'address',
    clients: 1,
  })
  expect(project.read('src/model.ts')).toContain('{ name: string; address: string }')
  expect(project.read('src/team.mustache')).toContain('mailto:{{address}}')
})
